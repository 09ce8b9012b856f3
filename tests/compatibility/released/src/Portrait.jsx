import { iso } from "./__isograph/iso";

export const Portrait = iso(`
  field Cook.Portrait @component {
    portraitUrl
    fullName
  }
`)(function Portrait({ data: who }) {
  return <img src={who.portraitUrl} alt={who.fullName} />;
});
