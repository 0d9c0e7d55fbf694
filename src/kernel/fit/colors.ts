// Small patches of colour are the first to go, so the colour that is best for each triangle is wrong for the whole.
import { Vector } from '../lod/vector';
import { NONE } from '../lod/weld';
import { OWN, Swatches } from './swatches';
import { addMoments, CANDIDATES, MOMENTS, Votes } from './votes';

/** A swatch costs vertices, so it must mend this squared difference of shades over a triangle of the usual size. */
const SWATCH_PRICE: f64 = 0.06;
/** The share by which each moment of the mean colour may be off. A dark channel is judged as if it were this bright. */
const MEAN_SLACK: f64 = 0.008;
const DARKEST: f64 = 0.03;
/** What the mean's error weighs against the triangles' own. It rises from pass to pass, until the mean is right. */
const FIRST_WEIGHT: f64 = 0.05;
const WEIGHT_RISE: f64 = 1.7;
const PASSES: i32 = 20;
/** What a triangle shows before any change, and then its candidates. */
const OPTIONS: i32 = CANDIDATES + 1;

const shade = new Vector();
const voted = new Vector();

/** Gives triangles swatches, so that each is near the source's colour there, and all together have its mean colour. */
export class ColorFit {
  /** By option of each triangle: its swatch, its cost, and the sum of its pixels' moments. */
  private swatches: Int32Array;
  private costs: Float64Array;
  private moments: Float64Array;
  /** By triangle: its option. */
  private taken: Int32Array;
  /** By moment: how much the level has too much, and what turns that into a share. */
  private excess: Float64Array = new Float64Array(MOMENTS);
  private scales: Float64Array = new Float64Array(MOMENTS);

  /** `choices` has a swatch for each triangle that must have one, and OWN for the others. */
  constructor(
    private votes: Votes,
    private choices: Int32Array,
    swatches: Swatches,
  ) {
    this.swatches = new Int32Array(choices.length * OPTIONS);
    this.costs = new Float64Array(choices.length * OPTIONS).fill(Infinity);
    this.moments = new Float64Array(choices.length * OPTIONS * MOMENTS);
    this.taken = new Int32Array(choices.length);
    for (let moment = 0; moment < MOMENTS; moment++) {
      this.excess[moment] = -votes.wanted[moment] * votes.pixelCount;
      this.scales[moment] = 1 / (max(votes.wanted[moment], DARKEST) * max(votes.pixelCount, 1));
    }
    for (let triangle = 0; triangle < choices.length; triangle++) {
      this.listOptions(triangle, swatches);
      this.taken[triangle] = triangle * OPTIONS;
      this.count(triangle * OPTIONS, 1);
    }
  }

  /** Changes the choices. */
  fit(): void {
    let weight = FIRST_WEIGHT * this.votes.pixelCount;
    for (let pass = 0; pass < PASSES && (pass === 0 || !this.isMeanRight()); pass++) {
      for (let triangle = 0; triangle < this.choices.length; triangle++) {
        if (this.votes.voters[triangle] > 0) this.choose(triangle, weight);
      }
      weight *= WEIGHT_RISE;
    }
  }

  private listOptions(triangle: i32, swatches: Swatches): void {
    const votes = this.votes;
    const pixels = votes.pixels[triangle];
    const price = this.choices[triangle] === OWN ? (SWATCH_PRICE * votes.pixelCount) / this.choices.length : 0;
    voted.load(votes.voted, triangle).scale(1.0 / max(votes.voters[triangle], 1));
    for (let index = 0; index < OPTIONS && pixels > 0; index++) {
      const option = triangle * OPTIONS + index;
      const swatch = index === 0 ? this.choices[triangle] : votes.candidates[triangle * CANDIDATES + index - 1];
      if (index > 0 && swatch === NONE) break;
      this.swatches[option] = swatch;
      const at = option * MOMENTS;
      if (swatch !== OWN) addMoments(this.moments, option, swatches.shadeOf(swatch, shade), pixels);
      else for (let k = 0; k < MOMENTS; k++) this.moments[at + k] = votes.shown[triangle * MOMENTS + k];
      shade.set(this.moments[at], this.moments[at + 1], this.moments[at + 2]).scale(1.0 / pixels);
      shade.difference(shade, voted);
      this.costs[option] = shade.dot(shade) * votes.voters[triangle] + (index === 0 ? 0 : price);
    }
  }

  private choose(triangle: i32, weight: f64): void {
    this.count(this.taken[triangle], -1);
    let least: f64 = Infinity;
    for (let option = triangle * OPTIONS; option < (triangle + 1) * OPTIONS; option++) {
      let cost = this.costs[option];
      for (let moment = 0; moment < MOMENTS && cost < least; moment++) {
        const share = (this.excess[moment] + this.moments[option * MOMENTS + moment]) * this.scales[moment];
        cost += weight * share * share;
      }
      if (!(cost < least)) continue;
      least = cost;
      this.taken[triangle] = option;
    }
    this.count(this.taken[triangle], 1);
    this.choices[triangle] = this.swatches[this.taken[triangle]];
  }

  private count(option: i32, sign: f64): void {
    for (let moment = 0; moment < MOMENTS; moment++)
      this.excess[moment] += sign * this.moments[option * MOMENTS + moment];
  }

  private isMeanRight(): bool {
    for (let moment = 0; moment < MOMENTS; moment++) {
      if (abs(this.excess[moment]) * this.scales[moment] > MEAN_SLACK) return false;
    }
    return true;
  }
}
