// Triangles between a source's vertices cut inside whatever is round, and the thinner a piece, the more of it they lose.
import { Triangle } from '../lod/triangle';
import { Vector } from '../lod/vector';
import { createIndices, NONE, Weld } from '../lod/weld';
import { normalize } from '../matrix';
import { Level } from '../mesh/level';
import { MergedMesh } from '../mesh/merged';
import { SIDE } from './camera';
import { VIEW_PIXELS, VIEWS } from './pictures';
import { Studio } from './studio';

/** In the first rounds each piece grows by itself. In the others all grow alike, until the whole covers enough. */
const PIECE_ROUNDS: i32 = 3;
const ROUNDS: i32 = 6;
/** Where two pieces cut through each other, their border moves faster than they grow. */
const PIECE_DAMPING: f64 = 0.7;
/** As shares of the source's pixels: what is near enough for the whole, and for the pieces together. */
const COVERAGE_SLACK: f64 = 0.004;
const PIECE_SLACK: f64 = 0.01;
/** In the level's errors. A piece may not sink far, since hiding what covers it would show that. */
const MOST_GROWTH: f64 = 1;
const MOST_SHRINKAGE: f64 = 0.3;

const face = new Triangle();
const toB = new Vector();
const toC = new Vector();

/** Moves each piece of a level along its normals, until it covers as many pixels as it does in the source. */
export class Grower {
  private mesh: MergedMesh;
  /** By triangle of the level and of the source: its piece, or NONE if the level has lost that. */
  private pieces: Int32Array;
  private sourcePieces: Int32Array;
  /** By vertex. */
  private vertexPieces: Int32Array;
  /** By piece: its growth in errors, the pixels that it lacks, and those that it would gain by growing one error. */
  private growths: f64[] = [];
  private lacks: f64[] = [];
  private rates: f64[] = [];
  /** The same for the whole outline. */
  private lack: f64 = 0;
  private rate: f64 = 0;
  private wantedCount: f64 = 0;

  constructor(
    private level: Level,
    private studio: Studio,
  ) {
    const mesh = level.mesh;
    const source = studio.source;
    this.mesh = mesh;
    this.pieces = new Int32Array(mesh.triangleCount);
    this.sourcePieces = new Int32Array(source.triangleCount);
    this.vertexPieces = new Int32Array(mesh.vertexCount);
    const numbers = createIndices(source.vertexCount);
    for (let corner = 0; corner < mesh.indices.length; corner++) {
      const piece = level.isShell ? 0 : level.sourcePieces[level.origins[corner]];
      if (numbers[piece] === NONE) numbers[piece] = this.addPiece();
      this.pieces[corner / 3] = numbers[piece];
      this.vertexPieces[mesh.indices[corner]] = numbers[piece];
    }
    for (let triangle = 0; triangle < source.triangleCount && !level.isShell; triangle++) {
      this.sourcePieces[triangle] = numbers[level.sourcePieces[source.indices[triangle * 3]]];
    }
  }

  /** Leaves the grown level drawn in the studio. */
  grow(): void {
    const mesh = this.mesh;
    const plain = this.studio.pose(mesh);
    const directions = this.findDirections();
    for (let at = 0; at < directions.length; at++) mesh.positions[at] += directions[at] * f32(this.level.error);
    // Skinning is linear in a position, so any growth is a blend of these two.
    const swollen = this.studio.pose(mesh);
    const posed = plain.map<Float32Array>((positions: Float32Array): Float32Array => positions.slice());
    for (let round = 0; ; round++) {
      this.studio.draw(mesh, posed);
      if (round === ROUNDS || !this.adjust(round < PIECE_ROUNDS)) break;
      for (let pose = 0; pose < posed.length; pose++) this.blend(plain[pose], swollen[pose], posed[pose]);
    }
    mesh.positions.set(posed[0]);
  }

  private addPiece(): i32 {
    this.lacks.push(0);
    this.rates.push(0);
    return this.growths.push(0) - 1;
  }

  /** One for all the vertices of a point, so that hard edges do not crack. Wide corners count most. */
  private findDirections(): Float32Array {
    const mesh = this.mesh;
    const indices = mesh.indices;
    const points = new Weld(mesh.toSource()).pointOf;
    const sums = new Float32Array(mesh.positions.length);
    for (let corner = 0; corner < indices.length; corner++) {
      const first = corner - (corner % 3);
      face.load(
        mesh.positions,
        indices[corner],
        indices[first + ((corner + 1) % 3)],
        indices[first + ((corner + 2) % 3)],
      );
      toB.difference(face.b, face.a).normalize();
      toC.difference(face.c, face.a).normalize();
      const width = toB.difference(toB, toC).length();
      toB.load(sums, points[indices[corner]]).addScaled(face.normal, -width).store(sums, points[indices[corner]]);
    }
    const directions = new Float32Array(sums.length);
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      // The two sides of a sheet cancel.
      if (toB.load(sums, points[vertex]).length() < 0.001) continue;
      toB.store(directions, vertex);
      normalize(directions, vertex * 3, 3);
    }
    return directions;
  }

  private blend(plain: Float32Array, swollen: Float32Array, out: Float32Array): void {
    for (let at = 0; at < out.length; at++) {
      out[at] = plain[at] + (swollen[at] - plain[at]) * f32(this.growths[this.vertexPieces[at / 3]]);
    }
  }

  /** A step of Newton's method. Returns false if none is needed. */
  private adjust(mayPiecesDiffer: bool): bool {
    this.count();
    let ownLack: f64 = 0;
    let misplaced: f64 = 0;
    for (let piece = 0; piece < this.lacks.length; piece++) {
      ownLack += this.lacks[piece];
      misplaced += abs(this.lacks[piece]);
    }
    const differ = mayPiecesDiffer && this.lacks.length > 1 && misplaced > PIECE_SLACK * this.wantedCount;
    if (!(this.rate > 0) || (!differ && abs(this.lack) <= COVERAGE_SLACK * this.wantedCount)) return false;
    // All make up for the pieces that are gone.
    const shared = (this.lack - (differ ? ownLack * PIECE_DAMPING : 0)) / this.rate;
    for (let piece = 0; piece < this.lacks.length; piece++) {
      const own = differ ? (PIECE_DAMPING * this.lacks[piece]) / max(this.rates[piece], 1) : 0;
      this.growths[piece] = min(max(this.growths[piece] + shared + own, -MOST_SHRINKAGE), MOST_GROWTH);
    }
    return true;
  }

  private count(): void {
    const seen = this.studio.seen.triangles;
    const wanted = this.studio.wanted.triangles;
    this.lacks.fill(0);
    this.rates.fill(0);
    this.lack = 0;
    this.rate = 0;
    this.wantedCount = 0;
    for (let view = 0; view < VIEWS; view++) {
      const camera = this.studio.cameras[view];
      // A slanted border has steps both ways, which together are longer than it is.
      const across = ((Math.PI / 4) * this.level.error) / camera.pixelWidth;
      const upward = ((Math.PI / 4) * this.level.error) / camera.pixelHeight;
      for (let pixel = view * VIEW_PIXELS; pixel < (view + 1) * VIEW_PIXELS; pixel++) {
        if ((seen[pixel] & wanted[pixel]) === NONE) continue;
        const piece = seen[pixel] === NONE ? NONE : this.pieces[seen[pixel]];
        const wantedPiece = wanted[pixel] === NONE ? NONE : this.sourcePieces[wanted[pixel]];
        this.wantedCount += f64(wanted[pixel] !== NONE);
        this.lack += f64(i32(wanted[pixel] !== NONE) - i32(piece !== NONE));
        if (wantedPiece !== NONE) this.lacks[wantedPiece] += 1;
        if (piece === NONE) continue;
        // Standing in for a lost piece is no fault.
        if (wanted[pixel] === NONE || wantedPiece !== NONE) this.lacks[piece] -= 1;
        this.countBorder(piece, pixel - 1, across);
        this.countBorder(piece, pixel + 1, across);
        this.countBorder(piece, pixel - SIDE, upward);
        this.countBorder(piece, pixel + SIDE, upward);
      }
    }
  }

  private countBorder(piece: i32, neighbor: i32, rate: f64): void {
    const seen = this.studio.seen.triangles;
    const triangle = u32(neighbor) < u32(seen.length) ? seen[neighbor] : NONE;
    if (triangle === NONE) this.rate += rate;
    if (triangle === NONE || this.pieces[triangle] !== piece) this.rates[piece] += rate;
  }
}
