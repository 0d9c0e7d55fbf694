import { Mesh } from './mesh';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { NONE } from './weld';

/** A second normal at a point must mend this much shading: square pixels times the gain in cosine. */
const CREASE_WORTH: f64 = 15;
/** Paints this close merge at most: a quarter of a cell in a palette of 8 by 8. */
const MAX_PAINT_GAP: f64 = 1.0 / 32;

const face = new Triangle();
const average = new Vector();
const normal = new Vector();

/** Turns corners back into source vertices, using as few as will look right. */
export class VertexPicker {
  /** By corner: the vertex it gets. */
  private vertices: Int32Array;
  /** The corners that `pickGroup` is working on. */
  private group: Int32Array;
  /** By vertex: whether the level already uses it. */
  private used: Uint8Array;

  constructor(private mesh: Mesh) {
    this.group = new Int32Array(mesh.triangleCount);
    this.vertices = new Int32Array(mesh.points.length);
    this.used = new Uint8Array(mesh.valences.length);
  }

  /** `pixel` is the size of a pixel, in model sizes, where the level first shows. */
  listIndices(pixel: f64): Int32Array {
    const mesh = this.mesh;
    this.vertices.fill(NONE);
    this.used.fill(0);
    for (let point = 0; point < mesh.valences.length; point++) {
      for (let corner = mesh.fanStart[point]; corner !== NONE; corner = mesh.fanNext[corner]) {
        if (this.vertices[corner] !== NONE) continue;
        this.pickGroup(corner, pixel);
      }
    }
    const indices = new Int32Array(mesh.triangleCount * 3);
    let count = 0;
    for (let corner = 0; corner < mesh.points.length; corner++) {
      if (mesh.points[corner] !== NONE) indices[count++] = this.vertices[corner];
    }
    return indices;
  }

  /** Gives one vertex to `first` and the later corners of its fan that look alike, and others only at creases. */
  private pickGroup(first: i32, pixel: f64): void {
    const mesh = this.mesh;
    const paint = mesh.paints[first];
    const gap = min(pixel, MAX_PAINT_GAP);
    let count = 0;
    average.set(0, 0, 0);
    for (let corner = first; corner !== NONE; corner = mesh.fanNext[corner]) {
      if (this.vertices[corner] !== NONE || mesh.weld.source.paintDistance(paint, mesh.paints[corner]) > gap) continue;
      this.group[count++] = corner;
      mesh.loadTriangle(corner, face);
      average.addScaled(face.normal, face.area);
    }
    const shared = this.bestCopy(paint, average, false);
    this.used[shared] = 1;
    for (let i = 0; i < count; i++) {
      const corner = this.group[i];
      mesh.loadTriangle(corner, face);
      const reused = this.bestCopy(paint, face.normal, true);
      const best = this.bestCopy(mesh.paints[corner], face.normal, false);
      const gain = (this.facing(best, face.normal) - this.facing(reused, face.normal)) * face.area;
      const vertex = gain > CREASE_WORTH * pixel * pixel ? best : reused;
      this.vertices[corner] = vertex;
      this.used[vertex] = 1;
    }
  }

  /** The vertex of a paint whose normal is nearest to `direction`. */
  private bestCopy(paint: i32, direction: Vector, usedOnly: bool): i32 {
    let best = NONE;
    let most: f64 = 0;
    for (let vertex = paint; vertex !== NONE; vertex = this.mesh.weld.nextCopy[vertex]) {
      if (usedOnly && this.used[vertex] === 0) continue;
      const facing = this.facing(vertex, direction);
      if (best !== NONE && !(facing > most)) continue;
      most = facing;
      best = vertex;
    }
    return best;
  }

  private facing(vertex: i32, direction: Vector): f64 {
    return normal.load(this.mesh.weld.source.normals, vertex).dot(direction) * this.mesh.winding;
  }
}
