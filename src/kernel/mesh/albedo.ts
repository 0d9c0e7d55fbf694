import {
  ALBEDO_ARE_VERTEX_COLORS_SRGB,
  ALBEDO_COLOR,
  ALBEDO_FAMILY,
  ALBEDO_HEIGHT,
  ALBEDO_IS_TWO_SIDED,
  ALBEDO_TEXELS,
  ALBEDO_USES_VERTEX_COLORS,
  ALBEDO_UV_OFFSET,
  ALBEDO_UV_SCALE,
  ALBEDO_WIDTH,
  MESH_LEVELS,
} from '../layout.generated';
import { Vector } from '../lod/vector';
import { NONE } from '../lod/weld';
import { Message } from '../message';
import { MergedMesh } from './merged';

const spot = new Vector();

/** The colours of each surface. A shade is the square root of a linear colour, so equal steps look about equal. */
export class Albedos {
  /** By surface: where its words begin. One that the request does not describe has none. */
  private starts: i32[] = [];
  private floats: Float32Array;
  private texels: Int32Array;
  /** By byte of sRGB. */
  private shades: Float32Array = new Float32Array(256);

  constructor(request: Message) {
    const floats = request.floats(MESH_LEVELS);
    this.floats = floats;
    this.texels = request.ints(MESH_LEVELS);
    for (let at = 1; at + ALBEDO_TEXELS <= floats.length; ) {
      this.starts.push(at);
      at += ALBEDO_TEXELS + i32(floats[at + ALBEDO_WIDTH]) * i32(floats[at + ALBEDO_HEIGHT]);
    }
    for (let byte = 0; byte < 256; byte++) {
      const value = byte / 255.0;
      this.shades[byte] = f32(sqrt(value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4)));
    }
  }

  /** A triangle may move between surfaces of one family. NONE for a surface whose triangles must keep their UVs. */
  familyOf(surface: i32): i32 {
    return surface < this.starts.length ? i32(this.floats[this.starts[surface] + ALBEDO_FAMILY]) : NONE;
  }

  /** Whether each surface is known to hide what is behind it. */
  areAllSolid(): bool {
    for (let surface = 0; surface < this.starts.length; surface++) if (this.familyOf(surface) === NONE) return false;
    return true;
  }

  isTwoSided(surface: i32): bool {
    return surface < this.starts.length && this.floats[this.starts[surface] + ALBEDO_IS_TWO_SIDED] !== 0;
  }

  hasTexture(surface: i32): bool {
    return surface < this.starts.length && this.floats[this.starts[surface] + ALBEDO_WIDTH] > 0;
  }

  /** 3 a vertex. */
  listShades(mesh: MergedMesh): Float32Array {
    const shades = new Float32Array(mesh.vertexCount * 3);
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      this.shadeBetween(mesh, vertex, vertex, vertex, 0, 0, spot).store(shades, vertex);
    }
    return shades;
  }

  /** At the point of a triangle that has these shares of its second and third corners. */
  shadeOn(mesh: MergedMesh, triangle: i32, toB: f64, toC: f64, out: Vector): Vector {
    const indices = mesh.indices;
    const first = triangle * 3;
    return this.shadeBetween(mesh, indices[first], indices[first + 1], indices[first + 2], toB, toC, out);
  }

  private shadeBetween(mesh: MergedMesh, a: i32, b: i32, c: i32, toB: f64, toC: f64, out: Vector): Vector {
    if (mesh.surfaces[a] >= this.starts.length) return out.set(1, 1, 1);
    const floats = this.floats;
    const at = this.starts[mesh.surfaces[a]];
    let texel = -1;
    if (floats[at + ALBEDO_WIDTH] > 0) {
      const column = this.findTexel(at, 0, blend(mesh.uvs, a * 2, b * 2, c * 2, toB, toC));
      const row = this.findTexel(at, 1, blend(mesh.uvs, a * 2 + 1, b * 2 + 1, c * 2 + 1, toB, toC));
      texel = this.texels[at + ALBEDO_TEXELS + row * i32(floats[at + ALBEDO_WIDTH]) + column];
    }
    for (let channel = 0; channel < 3; channel++) {
      let shade: f64 = sqrt(unit(floats[at + ALBEDO_COLOR + channel])) * this.shades[(texel >> (channel * 8)) & 255];
      if (floats[at + ALBEDO_USES_VERTEX_COLORS] !== 0) {
        const color = unit(blend(mesh.colors, a * 4 + channel, b * 4 + channel, c * 4 + channel, toB, toC));
        shade *= floats[at + ALBEDO_ARE_VERTEX_COLORS_SRGB] !== 0 ? this.shades[i32(color * 255 + 0.5)] : sqrt(color);
      }
      out.set(out.y, out.z, shade);
    }
    return out;
  }

  /** Along one axis, where the texture repeats. */
  private findTexel(at: i32, axis: i32, coordinate: f64): i32 {
    const moved = coordinate * this.floats[at + ALBEDO_UV_SCALE + axis] + this.floats[at + ALBEDO_UV_OFFSET + axis];
    const size = this.floats[at + (axis === 0 ? ALBEDO_WIDTH : ALBEDO_HEIGHT)];
    return min(i32(unit(moved - floor(moved)) * size), i32(size) - 1);
  }
}

export function blend(values: Float32Array, a: i32, b: i32, c: i32, toB: f64, toC: f64): f64 {
  return (1 - toB - toC) * values[a] + toB * values[b] + toC * values[c];
}

/** From 0 to 1, even for what is not a number. */
function unit(value: f64): f64 {
  return value > 0 ? min(value, 1) : 0;
}
