export function Banner({ recipe }) {
  return <aside>{recipe.title}</aside>;
}
