// Judging edits by rendered pictures follows Lindstrom and Turk, "Image-Driven Simplification" (ACM TOG 2000).

import { Mesh, nextCorner, previousCorner } from './mesh';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { View } from './view';
import { NONE } from './weld';

const VIEWS: i32 = 13;
/** Sine of the steepest view: a crowd is seldom seen from straight above or below. */
const STEEPEST: f64 = 0.6;
const GOLDEN_ANGLE: f64 = 2.399963229728653;
/** The price of a pixel outside the source's outline, where one inside is worth 1, while nothing has shrunk. */
const FULL_SPILL: f64 = 0.8;
const LEAST_SPILL: f64 = 0.1;
/** How fast that price falls with the share of area lost. */
const SPILL_SLOPE: f64 = 10;

/** What lost outline costs against the quadrics, per squared deviation. More trades colour for coverage. */
const PRICE: f64 = 150;

const face = new Triangle();

/** Compares the mesh's silhouettes with the source's. Unlike quadrics, it knows what is hidden and what is a limb. */
export class Outline {
  /** The cost of losing a unit of area in an average view. While it is 0, the mesh is not watched. */
  price: f64 = 0;
  private wantedArea: f64 = 0;
  private views: StaticArray<View> = new StaticArray<View>(VIEWS);
  private spill: f64 = FULL_SPILL;

  /** `mesh` must still be whole. */
  constructor(private mesh: Mesh) {
    const points = mesh.listPoints();
    for (let i = 0; i < VIEWS; i++) {
      const height = STEEPEST * ((2.0 * i + 1) / VIEWS - 1);
      const radius = sqrt(1 - height * height);
      const angle = GOLDEN_ANGLE * i;
      const direction = new Vector().set(radius * Math.sin(angle), height, radius * Math.cos(angle));
      this.views[i] = new View(direction, mesh.weld.positions, points);
    }
    for (let corner = 0; corner < mesh.points.length; corner += 3) {
      if (mesh.points[corner] !== NONE) this.trace(mesh.loadTriangle(corner, face));
    }
    for (let i = 0; i < VIEWS; i++) {
      this.views[i].want();
      this.wantedArea += this.views[i].wantedArea();
    }
  }

  /** Sets the price for a mesh that has strayed by `deviation`. From the first call, every edit must be counted. */
  watch(deviation: f64): void {
    const isDrawn = this.price > 0;
    this.price = PRICE * deviation * deviation;
    if (isDrawn) return;
    for (let corner = 0; corner < this.mesh.points.length; corner += 3) {
      if (this.mesh.points[corner] !== NONE) this.countTriangle(corner, true);
    }
  }

  countTriangle(corner: i32, isAdded: bool): void {
    this.trace(this.mesh.loadTriangle(corner, face));
    for (let i = 0; i < VIEWS; i++) this.views[i].count(isAdded);
  }

  countFan(point: i32, isAdded: bool): void {
    const mesh = this.mesh;
    for (let corner = mesh.fanStart[point]; corner !== NONE; corner = mesh.fanNext[corner]) {
      this.countTriangle(corner, isAdded);
    }
  }

  /** What a fan that is counted out would bring back with its point at `target`. */
  worth(point: i32, target: i32): f64 {
    const mesh = this.mesh;
    const points = mesh.points;
    for (let corner = mesh.fanStart[point]; corner !== NONE; corner = mesh.fanNext[corner]) {
      this.trace(face.load(mesh.weld.positions, target, points[nextCorner(corner)], points[previousCorner(corner)]));
    }
    let gain: f64 = 0;
    for (let i = 0; i < VIEWS; i++) gain += this.views[i].gain(this.spill);
    return (this.price * gain) / VIEWS;
  }

  /** Source vertices cut inside every convex part, so the more has shrunk, the more hollow parts may bulge. */
  balance(): void {
    let covered: f64 = 0;
    for (let i = 0; i < VIEWS; i++) covered += this.views[i].coveredArea();
    const lost = max(1 - this.shareOf(covered), 0);
    this.spill = max(FULL_SPILL - SPILL_SLOPE * lost, LEAST_SPILL);
  }

  private shareOf(area: f64): f64 {
    return this.wantedArea > 0 ? area / this.wantedArea : 1;
  }

  private trace(triangle: Triangle): void {
    if (triangle.area === 0) return;
    for (let i = 0; i < VIEWS; i++) this.views[i].trace(triangle);
  }
}
