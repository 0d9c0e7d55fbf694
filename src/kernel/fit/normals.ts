// A vertex's normal suited the small triangles that it had in the source. On large ones it lights the level wrongly.
import { Vector } from '../lod/vector';
import { normalize } from '../matrix';
import { MergedMesh } from '../mesh/merged';
import { PIXELS, Pictures } from './pictures';
import { Studio } from './studio';

/** The pixels that a vertex's own normal counts as, so that a few stray ones do not turn it. */
const OWN_PIXELS: f32 = 1;
/** A pixel blends three normals, so one round mends only about half of what is wrong with each. */
const ROUNDS: i32 = 3;

const wanted = new Vector();
const miss = new Vector();
const vector = new Vector();

/** Turns the normals of the level that the studio has drawn to those that the source has in the same pixels. `carriers` has the vertex to turn for each corner. */
export function fitNormals(mesh: MergedMesh, carriers: Int32Array, studio: Studio, reach: f64): void {
  for (let round = 0; round < ROUNDS; round++) turnNormals(mesh, carriers, studio, reach);
}

function turnNormals(mesh: MergedMesh, carriers: Int32Array, studio: Studio, reach: f64): void {
  const seen = studio.seen;
  const turns = new Float32Array(mesh.normals.length);
  const weights = new Float32Array(mesh.vertexCount).fill(OWN_PIXELS);
  for (let pixel = 0; pixel < PIXELS; pixel++) {
    if (!studio.isSameSpot(pixel, reach)) continue;
    loadNormals(mesh, carriers, studio, pixel);
    miss.difference(wanted, miss);
    for (let corner = 0; corner < 3; corner++) {
      const vertex = carriers[seen.triangles[pixel] * 3 + corner];
      const share = shareOf(seen, pixel, corner);
      vector.load(turns, vertex).addScaled(miss, share).store(turns, vertex);
      weights[vertex] += share;
    }
  }
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    wanted.load(mesh.normals, vertex).addScaled(vector.load(turns, vertex), 1 / weights[vertex]);
    if (!(wanted.normalize() > 0)) continue;
    wanted.store(mesh.normals, vertex);
    straightenTangent(mesh, vertex, wanted);
  }
}

/** Whether the level's normal in a pixel points away from the source's, as on the back of a sheet with no thickness. */
export function isLitFromBehind(mesh: MergedMesh, carriers: Int32Array, studio: Studio, pixel: i32): bool {
  loadNormals(mesh, carriers, studio, pixel);
  return wanted.dot(miss) < 0;
}

/** The source's into `wanted`, and the level's into `miss`. A back face is lit with its normal turned round. */
function loadNormals(mesh: MergedMesh, carriers: Int32Array, studio: Studio, pixel: i32): void {
  normalAt(studio.source, studio.source.indices, studio.wanted, pixel, wanted);
  wanted.scale(studio.wanted.sides[pixel] * studio.seen.sides[pixel]);
  normalAt(mesh, carriers, studio.seen, pixel, miss);
}

function shareOf(pictures: Pictures, pixel: i32, corner: i32): f32 {
  if (corner === 0) return 1 - pictures.toB[pixel] - pictures.toC[pixel];
  return corner === 1 ? pictures.toB[pixel] : pictures.toC[pixel];
}

function normalAt(mesh: MergedMesh, corners: Int32Array, pictures: Pictures, pixel: i32, out: Vector): Vector {
  out.set(0, 0, 0);
  for (let corner = 0; corner < 3; corner++) {
    vector.load(mesh.normals, corners[pictures.triangles[pixel] * 3 + corner]);
    out.addScaled(vector, shareOf(pictures, pixel, corner));
  }
  out.normalize();
  return out;
}

function straightenTangent(mesh: MergedMesh, vertex: i32, normal: Vector): void {
  const tangents = mesh.tangents;
  const at = vertex * 4;
  vector.set(tangents[at], tangents[at + 1], tangents[at + 2]);
  vector.addScaled(normal, -vector.dot(normal));
  tangents[at] = f32(vector.x);
  tangents[at + 1] = f32(vector.y);
  tangents[at + 2] = f32(vector.z);
  if (!normalize(tangents, at, 3)) mesh.pickTangent(vertex);
}
