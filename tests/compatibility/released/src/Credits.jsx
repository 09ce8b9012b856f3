import { Hometown } from "./Hometown";
import { withLegacyData } from "isograph-migrate/migrate";
import { iso } from "./__isograph/iso";
import { migrationContext } from "./migrationContext";
import { Taster } from "./Taster";

export function CreditsView({ cook }) {
  return (
    <footer>
      <cook.Portrait />
      <Taster cook={cook.tasterData} />
      <Hometown cook={cook} />
    </footer>
  );
}

export const Credits = withLegacyData(CreditsView, migrationContext, {
  cook: iso(`reference Cook.creditsData`),
});

export const creditsData = iso(`
  field Cook.creditsData {
    home_town: homeTown
    Portrait
    tasterData
  }
`)(({ data: cook }) => cook);
