/** The import transform: three rows of four numbers. */
export class ImportTransform {
  /** The cofactors, which take normals where the inverse transpose does, up to their length. */
  private normalRows: Float32Array = new Float32Array(12);
  isMirror: bool = false;

  constructor(private rows: Float32Array) {
    const cofactors = this.normalRows;
    for (let row = 0; row < 3; row++) {
      const next = ((row + 1) % 3) * 4;
      const last = ((row + 2) % 3) * 4;
      for (let column = 0; column < 3; column++) {
        const right = (column + 1) % 3;
        const far = (column + 2) % 3;
        cofactors[row * 4 + column] = rows[next + right] * rows[last + far] - rows[next + far] * rows[last + right];
      }
    }
    this.isMirror = <f64>rows[0] * cofactors[0] + <f64>rows[1] * cofactors[1] + <f64>rows[2] * cofactors[2] < 0;
    if (this.isMirror) for (let at = 0; at < 12; at++) cofactors[at] = -cofactors[at];
  }

  movePositions(positions: Float32Array): void {
    multiply(this.rows, positions);
  }

  turnNormals(normals: Float32Array): void {
    multiply(this.normalRows, normals);
  }

  /** Keeps the triangles facing outwards in a mirror. */
  rewind(triangles: Int32Array): void {
    for (let at = 0; at < triangles.length && this.isMirror; at += 3) {
      const second = triangles[at + 1];
      triangles[at + 1] = triangles[at + 2];
      triangles[at + 2] = second;
    }
  }
}

function multiply(rows: Float32Array, vectors: Float32Array): void {
  let isIdentity = true;
  for (let at = 0; at < 12; at++) if (rows[at] !== (at % 5 === 0 ? 1 : 0)) isIdentity = false;
  for (let at = 0; at < vectors.length && !isIdentity; at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    for (let row = 0; row < 3; row++) {
      vectors[at + row] = rows[row * 4] * x + rows[row * 4 + 1] * y + rows[row * 4 + 2] * z + rows[row * 4 + 3];
    }
  }
}
