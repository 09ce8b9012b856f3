import { createHash } from 'node:crypto';
import type { Connect } from 'vite';

/** Draws a mirrored 5×5 pattern from the requested name. */
export const serveAvatars: Connect.SimpleHandleFunction = (request, response) => {
  const bytes = createHash('sha256').update(String(request.url)).digest();
  const hue = Math.round((bytes[31] / 255) * 360);
  const cells = Array.from({ length: 25 }, (_, cell) => ({ x: cell % 5, y: Math.floor(cell / 5) }))
    .filter(({ x, y }) => bytes[y * 3 + Math.min(x, 4 - x)] % 2 === 0)
    .map(({ x, y }) => `M${x + 2} ${y + 2}h1v1h-1z`);

  response.setHeader('content-type', 'image/svg+xml');
  response.end(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">` +
      `<path d="M0 0h9v9H0z" fill="hsl(${hue} 70% 90%)"/>` +
      `<path d="${cells.join('')}" fill="hsl(${hue} 55% 45%)"/></svg>`,
  );
};
