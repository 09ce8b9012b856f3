import { useEffect, useState } from "react";
import { useLazyMigrationReference } from "isograph-migrate/migrate";
import { KeepState, useResult } from "isograph-migrate/runtime";
import { iso } from "./__isograph/iso";
import { migrationContext } from "./migrationContext";
import { useStrategy } from "./migrationStrategy";

export function RecipePage({ id }) {
  const [legacyRecipe, setRecipe] = useState(null);
  const strategy = useStrategy("RecipePage");
  const { fragmentReference } = useLazyMigrationReference(
    iso(`entrypoint Query.recipePageQuery`),
    { id },
    {},
    { strategy, migrationContext, legacyData: { recipe: legacyRecipe } },
  );
  const { recipe } = useResult(fragmentReference);
  useEffect(() => {
    if (strategy !== "Isograph")
      fetch(`/api/recipes/${id}`)
        .then((response) => response.json())
        .then((body) => setRecipe(body.recipe));
  }, [id, strategy]);

  return recipe && <KeepState of={recipe.RecipeCard} />;
}

export const recipePageData = iso(`
  field Recipe.recipePageData {
    RecipeCard
  }
`)(({ data: recipe }) => recipe);

export const recipePageQuery = iso(`
  field Query.recipePageQuery($id: ID!) {
    recipe(id: $id) {
      recipePageData
    }
  }
`)(({ data }) => ({ recipe: data.recipe && data.recipe.recipePageData }));
