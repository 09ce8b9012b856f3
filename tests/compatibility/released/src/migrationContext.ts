import { createMigrationContext } from "isograph-migrate/migrate";
import type { Schema } from "./__isograph/schema_types";

// Where each schema field is found in the REST data. A field with no entry is read by its own name.
export const migrationContext = createMigrationContext<Schema>({
  absent: "undefined",
  types: {
    Cook: {
      fullName: "full_name",
      homeTown: "home_town",
      portraitUrl: "picture",
    },
    Recipe: {
      difficulty: { enum: { EASY: "easy", VERY_HARD: "very-hard" } },
      prepMinutes: "prep_minutes",
      steps: { connection: "whole" },
    },
  },
});
