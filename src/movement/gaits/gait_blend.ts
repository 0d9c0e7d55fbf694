import { _GaitCycle } from '../../data/gait/gait_cycle';
import { _Stride } from '../../data/gait/stride';

/** How two gaits walk when they are blended. That is not the blend of their strides, so it is measured on the pose. */
export class _GaitBlend extends RefCounted {
  /** The share of a loop by which the faster one must be ahead, for their feet to fall together. */
  lead: float = 0.0;
  /** The faster one's shares that were measured, from 0 to 1, with the stride at each. Empty if they have no feet. */
  shares: PackedFloat64Array = PackedFloat64Array();
  strides: PackedFloat64Array = PackedFloat64Array();
  /** The index of the share to walk with at the slower one's own speed. */
  first: int = 0;
  /** False if a blend would slide much more than either does. */
  is_clean: boolean = true;
  _slower: _GaitCycle;
  _faster: _GaitCycle;
  _height: float;

  constructor(slower: _GaitCycle, faster: _GaitCycle, height: float) {
    super();
    this._slower = slower;
    this._faster = faster;
    this._height = height;
    if (slower.stride === null || faster.stride === null || slower.stride.length * faster.stride.length === 0.0) return;
    this.is_clean = slower.stride.cycles === faster.stride.cycles;
    const shift: int = this._find_shift();
    this.lead = float(shift) / _GaitCycle.MOMENTS;
    const slides: PackedFloat64Array = PackedFloat64Array();
    for (const share of _GaitBlend.SHARES) {
      const stride: _Stride = this._measure(share, shift);
      this.shares.append(share);
      this.strides.append(_GaitCycle.round_off(stride.length));
      slides.append(stride.length > 0.0 ? stride.slide : INF);
      if (slides[slides.size() - 1] > maxf(slower.stride.slide, faster.stride.slide) + _GaitBlend.WORSE)
        this.is_clean = false;
    }
    // Many a walk drags its feet as they land and lift. A little of the run picks them up at those moments.
    for (const index of range(1, _GaitBlend.ADMIXTURES + 1))
      if (this.is_clean && slides[this.first] > _GaitBlend.TIDY && slides[index] < 0.8 * slides[this.first])
        this.first = index;
  }

  /** Puts the middles of one foot's stances together, and then tries a little to each side. */
  _find_shift(): int {
    let usual: int = 0;
    for (const sole of range(this._slower.stride.footfalls.size() - 1, -1, -1)) {
      const early: float = this._slower.stride.footfalls[sole];
      const late: float = this._faster.stride.footfalls[sole];
      if (early >= 0.0 && late >= 0.0) usual = roundi((late - early) * _GaitCycle.MOMENTS);
    }
    let best: int = usual;
    let least: float = INF;
    for (const shift of [usual, usual - _GaitBlend.NUDGE, usual + _GaitBlend.NUDGE]) {
      const slide: float = this._measure(0.125, shift).slide + this._measure(0.5, shift).slide;
      if (slide > 0.9 * least) continue;
      best = shift;
      least = slide;
    }
    return best;
  }

  _measure(share: float, shift: int): _Stride {
    if (share === 0.0 || share === 1.0) return share === 0.0 ? this._slower.stride : this._faster.stride;
    return new _Stride(this._slower.poses.trace(this._faster.poses, share, shift), _GaitCycle.MOMENTS, this._height);
  }
}

export namespace _GaitBlend {
  export const SHARES: float[] = [0.0, 0.0625, 0.125, 0.25, 0.5, 0.75, 1.0];
  /** How many of the shares after 0 are small enough to pass for the slower gait. */
  export const ADMIXTURES: int = 2;
  /** Slides, as shares of the stride. */
  export const TIDY: float = 0.06;
  export const WORSE: float = 0.15;
  /** In moments. */
  export const NUDGE: int = 3;
}
