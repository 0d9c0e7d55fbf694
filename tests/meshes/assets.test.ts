// Other programs' files, against meshio's reading of them.
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../../tools/files.ts';
import { readWithMeshio } from '../../tools/meshes/meshio.ts';
import { crossOf, measure, rounded, useReading } from './reading.ts';

const { read } = useReading();
const folder = process.env.GAT_TEST_ASSETS && resolve(process.env.GAT_TEST_ASSETS, 'meshes');
const names = folder ? listFiles(folder).filter((name) => !name.includes('LICENSE')) : [];
const peers = await readWithMeshio(names.map((name) => join(folder, name)));
test('dump', () => {
  names.forEach((n, i) => {
    let s;
    try {
      const d = read(join(folder, n));
      s = JSON.stringify([
        d.positions.length / 3,
        d.triangles.length / 3,
        d.lines.length / 2,
        measure(d),
        Object.keys(d.attributes),
        Object.keys(d.cellAttributes),
        d.normals.length,
        d.uvs.length,
        d.colors.length,
      ]);
    } catch (e) {
      s = e.message;
    }
    console.log(
      n,
      s,
      peers[i] && [peers[i].points.length, peers[i].cells.map((c) => c[0] + c[1].length).slice(0, 4)].join(),
    );
  });
});
