export { Credits } from "./Credits";
export { RecipePage } from "./RecipePage";
