export const props = () => ({});
