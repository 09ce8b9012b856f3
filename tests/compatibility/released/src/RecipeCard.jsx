import { format } from "node:util";
import { KeepState } from "isograph-migrate/runtime";
import { iso } from "./__isograph/iso";
import { restDifficulty } from "./restValues";
import { Taster } from "./Taster";

export const RecipeCard = iso(`
  field Recipe.RecipeCard @component {
    difficulty
    title
    cook {
      Portrait
    }
    taster {
      tasterData
    }
    Method
  }
`)(function RecipeCard({ data: recipe }) {
  return (
    <article className={restDifficulty(recipe.difficulty)}>
      <h1 onClick={() => format(recipe)}>{recipe.title}</h1>
      <recipe.cook.Portrait />
      <Taster cook={recipe.taster && recipe.taster.tasterData} />
      <KeepState of={recipe.Method} />
    </article>
  );
});
