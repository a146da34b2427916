/**
 * Johnson's single-link algorithm as the paper states it, on a full proximity matrix. Each proximity remembers the
 * pair of points behind it, and the lowest pair wins a tie.
 */
export function johnson(points, k) {
  const squaredDistance = (a, b) => a.reduce((total, value, d) => total + (value - b[d]) * (value - b[d]), 0);
  const compare = (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

  // 1. Begin with the disjoint clustering.
  const clusters = points.map((_, i) => [i]);
  const matrix = points.map((a, i) => points.map((b, j) => [squaredDistance(a, b), Math.min(i, j), Math.max(i, j)]));

  while (clusters.length > k) {
    // 2. Find the least dissimilar pair of clusters.
    let [r, s] = [0, 1];
    for (let i = 0; i < clusters.length; i++) {
      for (let j = i + 1; j < clusters.length; j++) if (compare(matrix[i][j], matrix[r][s]) < 0) [r, s] = [i, j];
    }
    // 3. Merge them.
    clusters[r].push(...clusters[s]);
    clusters.splice(s, 1);
    // 4. d[(k), (r, s)] = min(d[(k), (r)], d[(k), (s)])
    for (let other = 0; other < matrix.length; other++) {
      if (compare(matrix[other][s], matrix[other][r]) < 0) matrix[other][r] = matrix[r][other] = matrix[other][s];
    }
    matrix.splice(s, 1);
    for (const row of matrix) row.splice(s, 1);
  }
  return points.map((_, i) => clusters.findIndex((cluster) => cluster.includes(i)));
}
