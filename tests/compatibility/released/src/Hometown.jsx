export function Hometown({ cook }) {
  return <address>{cook.home_town}</address>;
}
