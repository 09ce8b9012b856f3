import { iso } from "./__isograph/iso";

export function Taster({
  cook,
}: {
  cook: ReturnType<typeof tasterData> | null;
}) {
  return <p>{cook ? `Tasted by ${cook.full_name}` : "Untasted"}</p>;
}

export const tasterData = iso(`
  field Cook.tasterData {
    full_name: fullName
  }
`)(({ data: cook }) => cook);
