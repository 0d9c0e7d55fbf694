// Small patches of colour are the first to go, so the colour that is best for each triangle is wrong for the whole.
import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { OWN, Swatches } from './swatches';
import { addMoments, CANDIDATES, MOMENTS, Votes } from './votes';

/** A further vertex must mend this squared difference of shades over a triangle of the usual size. */
const VERTEX_PRICE: f64 = 0.07;
/** The share by which each moment of the mean colour may be off. A dark channel is judged as if it were this bright. */
const MEAN_SLACK: f64 = 0.004;
const DARKEST: f64 = 0.04;
/** What the mean's error weighs against the triangles' own. It rises from pass to pass, until the mean is right. */
const FIRST_WEIGHT: f64 = 0.05;
const WEIGHT_RISE: f64 = 1.7;
const LEAST_PASSES: i32 = 3;
const MOST_PASSES: i32 = 17;
/** Bounds the work at the tip of a cone. */
const MOST_NEIGHBORS: i32 = 16;

const shade = new Vector();
const voted = new Vector();

/** Gives triangles swatches, so that each is near the source's colour there, and all together have its mean colour. */
export class ColorFit {
  /** By triangle: whether it may keep its own corners. */
  private mayKeep: Uint8Array;
  /** The corners at one carrier, as a linked list: the first by carrier, the next by corner. */
  private firstCorner: Int32Array;
  private nextCorner: Int32Array;
  /** By moment: how much the level has too much, what turns that into a share, and what one triangle shows. */
  private excess: Float64Array = new Float64Array(MOMENTS);
  private scales: Float64Array = new Float64Array(MOMENTS);
  private moments: Float64Array = new Float64Array(MOMENTS);
  private weight: f64 = 0;
  /** The best choice so far for the triangle in hand. */
  private best: i32 = OWN;
  private leastCost: f64 = 0;

  constructor(
    private votes: Votes,
    private swatches: Swatches,
    /** By corner. Corners with the same carrier and the same choice share a vertex. */
    private carriers: Int32Array,
    /** A swatch for each triangle that must have one, and OWN for the others. */
    private choices: Int32Array,
  ) {
    this.mayKeep = new Uint8Array(choices.length);
    this.firstCorner = createIndices(carriers.length);
    this.nextCorner = new Int32Array(carriers.length);
    for (let corner = 0; corner < carriers.length; corner++) {
      this.nextCorner[corner] = this.firstCorner[carriers[corner]];
      this.firstCorner[carriers[corner]] = corner;
    }
    for (let moment = 0; moment < MOMENTS; moment++) {
      this.excess[moment] = -votes.wanted[moment] * votes.pixelCount;
      this.scales[moment] = 1 / (max(votes.wanted[moment], DARKEST) * max(votes.pixelCount, 1));
    }
    for (let triangle = 0; triangle < choices.length; triangle++) {
      this.mayKeep[triangle] = u8(choices[triangle] === OWN);
      this.count(triangle, 1);
    }
  }

  /** Changes the choices. */
  fit(): void {
    this.weight = FIRST_WEIGHT * this.votes.pixelCount;
    for (let pass = 0; pass < MOST_PASSES && (pass < LEAST_PASSES || !this.isMeanRight()); pass++) {
      for (let triangle = 0; triangle < this.choices.length; triangle++) {
        if (this.votes.voters[triangle] > 0) this.choose(triangle);
      }
      this.weight *= WEIGHT_RISE;
    }
  }

  private choose(triangle: i32): void {
    const votes = this.votes;
    const choices = this.choices;
    this.count(triangle, -1);
    this.best = choices[triangle];
    this.leastCost = Infinity;
    this.consider(triangle, choices[triangle]);
    if (this.mayKeep[triangle] !== 0 && choices[triangle] !== OWN) this.consider(triangle, OWN);
    for (let at = triangle * CANDIDATES; at < (triangle + 1) * CANDIDATES && votes.candidates[at] !== NONE; at++) {
      this.consider(triangle, votes.candidates[at]);
    }
    for (let own = triangle * 3; own < triangle * 3 + 3; own++) {
      let corner = this.firstCorner[this.carriers[own]];
      for (let tried = 0; corner !== NONE && tried < MOST_NEIGHBORS; corner = this.nextCorner[corner], tried++) {
        const swatch = choices[corner / 3];
        if (swatch !== OWN && swatch !== this.best && votes.mayTake(triangle, swatch)) this.consider(triangle, swatch);
      }
    }
    choices[triangle] = this.best;
    this.count(triangle, 1);
  }

  private consider(triangle: i32, choice: i32): void {
    const votes = this.votes;
    const moments = this.measure(triangle, choice);
    shade.set(moments[0], moments[1], moments[2]).scale(1 / (votes.pixels[triangle] * votes.findBrightness(triangle)));
    shade.addScaled(voted.load(votes.voted, triangle), -1.0 / votes.voters[triangle]);
    let cost = shade.dot(shade) * votes.voters[triangle];
    for (let moment = 0; moment < MOMENTS; moment++) {
      const share = (this.excess[moment] + moments[moment]) * this.scales[moment];
      cost += this.weight * share * share;
    }
    const price = (VERTEX_PRICE * votes.pixelCount) / this.choices.length;
    for (let corner = triangle * 3; corner < triangle * 3 + 3 && cost < this.leastCost; corner++) {
      if (!this.isShared(corner, choice)) cost += price;
    }
    // A triangle's own corners have detail that its mean does not tell.
    if (choice !== OWN && this.mayKeep[triangle] !== 0) cost += price / 2;
    if (!(cost < this.leastCost)) return;
    this.leastCost = cost;
    this.best = choice;
  }

  private isShared(own: i32, choice: i32): bool {
    let corner = this.firstCorner[this.carriers[own]];
    for (let tried = 0; corner !== NONE && tried < MOST_NEIGHBORS; corner = this.nextCorner[corner], tried++) {
      if (corner !== own && this.choices[corner / 3] === choice) return true;
    }
    return false;
  }

  /** The sum over the triangle's pixels. */
  private measure(triangle: i32, choice: i32): Float64Array {
    const moments = this.moments;
    for (let moment = 0; moment < MOMENTS; moment++) {
      moments[moment] = choice === OWN ? this.votes.shown[triangle * MOMENTS + moment] : 0;
    }
    if (choice !== OWN) addMoments(moments, 0, this.swatches.shadeOf(choice, shade), this.votes.pixels[triangle]);
    const brightness = this.votes.findBrightness(triangle);
    for (let moment = 0; moment < MOMENTS; moment++)
      moments[moment] *= moment < 3 ? brightness : brightness * brightness;
    return moments;
  }

  private count(triangle: i32, sign: f64): void {
    const moments = this.measure(triangle, this.choices[triangle]);
    for (let moment = 0; moment < MOMENTS; moment++) this.excess[moment] += sign * moments[moment];
  }

  private isMeanRight(): bool {
    for (let moment = 0; moment < MOMENTS; moment++) {
      if (abs(this.excess[moment]) * this.scales[moment] > MEAN_SLACK) return false;
    }
    return true;
  }
}
