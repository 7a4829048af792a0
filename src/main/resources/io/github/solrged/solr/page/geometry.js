// Points and vectors in the plane, as {x, y}.

export const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });
export const dot = (a, b) => a.x * b.x + a.y * b.y;
export const length = (vector) => Math.hypot(vector.x, vector.y);
export const normal = (vector) => ({ x: -vector.y, y: vector.x });
export const move = (point, vector, times) => ({
  x: point.x + vector.x * times,
  y: point.y + vector.y * times,
});
export const middle = (a, b) => move(a, minus(b, a), 0.5);
export const coordinates = (point) => `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;

/** The unit vector from one point towards another. */
export function direction(from, to) {
  const vector = minus(to, from);
  return length(vector) > 0 ? move({ x: 0, y: 0 }, vector, 1 / length(vector)) : { x: 1, y: 0 };
}

/** Of the candidates, the first that is `enough` away from every obstacle, or else the farthest. */
export function roomiest(candidates, obstacles, enough) {
  const room = (point) =>
    obstacles.reduce((least, other) => Math.min(least, length(minus(point, other))), enough);
  return candidates
    .map((point) => [point, room(point)])
    .reduce((a, b) => (b[1] > a[1] + 0.01 ? b : a))[0];
}
