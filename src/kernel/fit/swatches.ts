import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { Albedos, blend } from '../mesh/albedo';
import { MergedMesh } from '../mesh/merged';

/** Triangles share a swatch if they are alike to this many steps of each shade, and of each UV. */
const SHADE_STEPS: f64 = 24;
const UV_STEPS: f64 = 16;
const THIRD: f64 = 1.0 / 3;
/** In place of a swatch, for a triangle that keeps its own corners. */
export const OWN: i32 = -1;

const shade = new Vector();

/**
 * The flat colours that a level's triangles can take. A swatch is the middle of a source triangle, and has its number.
 * So it is true to any texture that is laid out for the source, and to its colour regions.
 */
export class Swatches {
  /** By source triangle, once asked for. */
  private swatches: Int32Array;
  /** 3 for each swatch. */
  private shades: Float32Array;
  private byKey: Map<u64, i32> = new Map<u64, i32>();
  /** By source vertex: one of its triangles. */
  private triangles: Int32Array;

  constructor(
    private source: MergedMesh,
    private albedos: Albedos,
  ) {
    this.swatches = createIndices(source.triangleCount);
    this.shades = new Float32Array(source.triangleCount * 3);
    this.triangles = new Int32Array(source.vertexCount);
    for (let corner = 0; corner < source.indices.length; corner++) this.triangles[source.indices[corner]] = corner / 3;
  }

  /** Like triangles get the same one, so that they can share vertices. */
  ofTriangle(triangle: i32): i32 {
    if (this.swatches[triangle] !== NONE) return this.swatches[triangle];
    const source = this.source;
    const vertex = source.indices[triangle * 3];
    this.albedos.shadeOn(source, triangle, THIRD, THIRD, shade).store(this.shades, triangle);
    shade.scale(SHADE_STEPS);
    let key = (u64(source.parts[vertex]) << 15) | (u64(shade.x) << 10) | (u64(shade.y) << 5) | u64(shade.z);
    for (let axis = 0; axis < 2; axis++) {
      const step = this.middleOf(source.uvs, 2, triangle, axis) * UV_STEPS;
      const counts = this.albedos.hasTexture(source.surfaces[vertex]) && abs(step) < 1e6;
      key = (key << 8) | (counts ? u64(i32(floor(step)) & 255) : 0);
    }
    if (!this.byKey.has(key)) this.byKey.set(key, triangle);
    this.swatches[triangle] = this.byKey.get(key);
    return this.swatches[triangle];
  }

  ofVertex(vertex: i32): i32 {
    return this.ofTriangle(this.triangles[vertex]);
  }

  shadeOf(swatch: i32, out: Vector): Vector {
    return out.load(this.shades, swatch);
  }

  /** A copy of `mesh` in which each triangle has its swatch of `choices`, and each corner is its vertex of `carrierOf`. */
  paint(mesh: MergedMesh, carrierOf: Int32Array, choices: Int32Array): MergedMesh {
    const carriers: i32[] = [];
    const swatches: i32[] = [];
    const next: i32[] = [];
    const first = createIndices(mesh.vertexCount);
    const corners = new Int32Array(mesh.indices.length);
    for (let corner = 0; corner < corners.length; corner++) {
      const carrier = carrierOf[corner];
      let vertex = first[carrier];
      while (vertex !== NONE && swatches[vertex] !== choices[corner / 3]) vertex = next[vertex];
      if (vertex === NONE) {
        vertex = carriers.push(carrier) - 1;
        swatches.push(choices[corner / 3]);
        next.push(first[carrier]);
        first[carrier] = vertex;
      }
      corners[corner] = vertex;
    }
    const painted = mesh.gather(carriers, corners);
    for (let vertex = 0; vertex < swatches.length; vertex++) {
      if (swatches[vertex] !== OWN) this.copy(swatches[vertex], painted, vertex);
    }
    return painted;
  }

  private copy(swatch: i32, mesh: MergedMesh, vertex: i32): void {
    const source = this.source;
    const corner = source.indices[swatch * 3];
    mesh.surfaces[vertex] = source.surfaces[corner];
    mesh.parts[vertex] = source.parts[corner];
    mesh.meshNumbers[vertex] = source.meshNumbers[corner];
    for (let part = 0; part < 2; part++) {
      mesh.uvs[vertex * 2 + part] = f32(this.middleOf(source.uvs, 2, swatch, part));
      mesh.uv2s[vertex * 2 + part] = f32(this.middleOf(source.uv2s, 2, swatch, part));
    }
    for (let part = 0; part < 4; part++) {
      mesh.colors[vertex * 4 + part] = f32(this.middleOf(source.colors, 4, swatch, part));
      if (source.customs.length > 0) mesh.customs[vertex * 4 + part] = source.customs[corner * 4 + part];
    }
  }

  private middleOf(values: Float32Array, width: i32, triangle: i32, part: i32): f64 {
    const indices = this.source.indices;
    const a = indices[triangle * 3] * width + part;
    const b = indices[triangle * 3 + 1] * width + part;
    return blend(values, a, b, indices[triangle * 3 + 2] * width + part, THIRD, THIRD);
  }
}
