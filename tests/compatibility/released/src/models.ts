export interface Cook {
  id: number;
  full_name: string;
  picture: string;
  home_town: string;
}
