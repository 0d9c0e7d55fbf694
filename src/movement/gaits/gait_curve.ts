import { _GaitTable } from '../../core/gait/gait_table';
import { _Gait } from './gait';
import { _GaitBlend } from './gait_blend';
import { _GaitMeasures } from './gait_measures';

/**
 * Lays out the core's knots: which blend of the gaits serves each speed. Around its own speed a gait plays alone, a little
 * slower or faster. In between, the stride grows by blending, so the steps never get frantic or dreamy.
 */
export class _GaitCurve extends RefCounted {
  knots: PackedFloat64Array = PackedFloat64Array();
  _measures: _GaitMeasures;

  /** The first of the gaits stands. It sets their footfalls. */
  constructor(gaits: _Gait[], measures: _GaitMeasures) {
    super();
    this._measures = measures;
    this.knots.append_array([0.0, gaits[0].position, 0.0, 0.0]);
    if (gaits[1].speed === 0.0) return;
    this._join_standing(gaits[0], gaits[1]);
    for (const index of range(2, gaits.size())) this._join(gaits[index - 1], gaits[index], index === 2);
  }

  /** Standing adds nothing to the stride, so a blend with it takes shorter steps. */
  _join_standing(standing: _Gait, walk: _Gait): void {
    for (const share of [0.125, 0.25, 0.5, 0.75, 1.0]) {
      const speed: float = share * walk.speed * walk.pace * lerpf(_GaitCurve.SLOWEST, _GaitCurve.SLOW_WALK, share);
      this._add(speed, standing, walk, share, share * walk.get_stride(), false);
    }
  }

  _join(slower: _Gait, faster: _Gait, is_from_walk: boolean): void {
    const blend: _GaitBlend = this._measures.get_blend(slower.clip, faster.clip);
    const low: float = slower.speed * slower.pace;
    const high: float = faster.speed * faster.pace;
    const is_swapped: boolean = (slower.clip._original === null) !== (faster.clip._original === null);
    faster.footfall = fposmod(slower.footfall + blend.lead + (is_swapped ? 0.5 : 0.0), 1.0);
    if (!blend.is_clean) {
      const middle: float = sqrt(low * high);
      this._add(middle / _GaitCurve.HYSTERESIS, slower, faster, 0.0, slower.get_stride(), false);
      this._add(middle * _GaitCurve.HYSTERESIS, slower, faster, 1.0, faster.get_stride(), true);
      return;
    }
    const room: float = sqrt(sqrt(high / low));
    const first: int = is_from_walk ? blend.first : 0;
    for (const index of range(first, _GaitBlend.SHARES.size())) {
      const share: float = _GaitBlend.SHARES[index];
      let stride: float = lerpf(slower.get_stride(), faster.get_stride(), share);
      if (!blend.shares.is_empty()) {
        // The clips' ground speeds have the last word, where they differ from what was measured.
        const last: float = blend.strides[blend.strides.size() - 1];
        stride =
          blend.strides[index] * lerpf(slower.get_stride() / blend.strides[0], faster.get_stride() / last, share);
      }
      if (index === first && first > 0) this._add(low * _GaitCurve.NEARLY, slower, faster, share, stride, false);
      const pace: float = lerpf(minf(_GaitCurve.FAST, room), maxf(_GaitCurve.SLOW, 1.0 / room), share);
      const speed: float = stride * lerpf(slower.get_frequency(), faster.get_frequency(), share) * pace;
      this._add(speed, slower, faster, share, stride, false);
    }
  }

  /** A blend that is no faster than the one before is of no use. */
  _add(speed: float, slower: _Gait, faster: _Gait, share: float, stride: float, is_jump: boolean): void {
    if (!(speed > this.knots[this.knots.size() - _GaitTable.KNOT_WORDS])) return;
    const natural: float = stride * lerpf(slower.get_frequency(), faster.get_frequency(), share);
    this.knots.append_array([speed, lerpf(slower.position, faster.position, share), natural, float(is_jump)]);
  }
}

export namespace _GaitCurve {
  /** Paces: of the shortest steps, of the slowest full ones, and the range in which a gait plays alone. */
  export const SLOWEST: float = 0.6;
  export const SLOW_WALK: float = 0.75;
  export const SLOW: float = 0.85;
  export const FAST: float = 1.2;
  export const NEARLY: float = 0.92;
  export const HYSTERESIS: float = 1.08;
}
