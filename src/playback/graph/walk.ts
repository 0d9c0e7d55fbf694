import { _FrameLayout } from '../../data/frame_layout';
import { _ClipTable } from '../clip_table';
import { _Layer } from '../layer';
import { _Player } from '../player';

/**
 * One instance's way down its graph, at one moment. It takes no time: nodes set the rates of their clocks, and say how
 * long those hold.
 *
 * A node answers with its lead, the clip whose time stands for it: the address of that clip's words, or NO_LEAD. A lead
 * whose end cannot be foreseen is inverted, and so negative.
 */
export class _Walk extends RefCounted {
  table: _ClipTable;
  words: PackedFloat64Array = PackedFloat64Array();
  now: float = 0.0;
  /** Seconds until something changes that the layers cannot follow by themselves. */
  wait: float = INF;
  /** How often a node moved on after its inputs were visited. The walk is then repeated. */
  switches: int = 0;
  may_switch: boolean = true;
  /** Each has its clip's address in `position`, its joint groups in `mask`, and its weight's rate in `fade_to`. */
  layers: _Layer[] = [];
  /** The addresses of the clips that jumped. */
  sought: PackedInt32Array = PackedInt32Array();
  /** The joint groups of each filter, and those in which some clip has a track. */
  filters: PackedInt64Array = PackedInt64Array();
  tracked_groups: int = 0;
  /** The weight from which a blend space's lighter points report events. */
  least_heard: float = 1.0;

  constructor(clips: _ClipTable) {
    super();
    this.table = clips;
  }

  /** Whether a gap that closes at this rate is closed. If not, the instance is woken when it is. */
  reaches(gap: float, rate: float): boolean {
    if (gap <= _Walk.NEAR * maxf(1.0, rate)) return true;
    if (rate > 0.0) this.wait = minf(this.wait, gap / rate);
    return false;
  }

  /** A node waits its turn while those beneath it are still switching. */
  can_switch(switches_before: int): boolean {
    return this.may_switch && this.switches === switches_before;
  }

  /** Seconds into the lead. A loop that has just come round is at its end. */
  position_of(lead: int): float {
    const at: int = lead < 0 ? ~lead : lead;
    if (at === _Walk.NO_LEAD) return 0.0;
    const played: float = this.words[at + _Walk.CLIP_TIME];
    const length: float = this.words[at + _Walk.CLIP_LENGTH];
    const mode: int = int(this.words[at + _Walk.CLIP_LOOP_MODE]);
    if (mode === Animation.LOOP_PINGPONG) return pingpong(played, length);
    if (mode === Animation.LOOP_NONE || absf(played) <= _Walk.NEAR) return clampf(played, 0.0, length);
    return minf(length, fposmod(played - _Walk.NEAR, length) + _Walk.NEAR);
  }

  /** Seconds of the lead that are left. A loop has no end unless it is broken. */
  remainder_of(lead: int, breaks_loop: boolean): float {
    if (lead === _Walk.NO_LEAD) return 0.0;
    if (lead < 0 || (this.words[lead + _Walk.CLIP_LOOP_MODE] !== Animation.LOOP_NONE && !breaks_loop)) return INF;
    return this.words[lead + _Walk.CLIP_LENGTH] - this.position_of(lead);
  }

  /** Whether no more than `margin` seconds of the lead are left. If more are, the instance is woken in time. */
  is_ending(lead: int, breaks_loop: boolean, margin: float): boolean {
    const left: float = this.remainder_of(lead, breaks_loop);
    if (left === INF || lead === _Walk.NO_LEAD) return left === 0.0;
    const length: float = this.words[lead + _Walk.CLIP_LENGTH];
    const mode: int = int(this.words[lead + _Walk.CLIP_LOOP_MODE]);
    let rate: float = this.words[lead + _Walk.CLIP_RATE];
    if (mode === Animation.LOOP_PINGPONG && fposmod(this.words[lead], 2.0 * length) > length) rate = -rate;
    if (this.reaches(left - margin, rate)) return true;
    if (rate >= 0.0 || mode === Animation.LOOP_NONE) return false;
    // Going backwards, a loop gets to its end by way of its start.
    return this.reaches(length - left + (mode === Animation.LOOP_PINGPONG ? length - margin : 0.0), -rate);
  }
}

export namespace _Walk {
  /** Seconds. A wake may be taken a little early, and what it was for must then count as due. */
  export const NEAR: float = 3.0 * _Player.SAME_TIME;
  export const NO_LEAD: int = 0;

  // A seek is a time in seconds. One to exactly 0 resets the nodes that it reaches, as in AnimationTree.
  export const NO_SEEK: float = -1.0;
  export const RESET: float = 0.0;
  export const LEAST_SEEK: float = 0.000000001;

  // An instance's first words: a seek that is still to be made, its random offset, and its id or -1.
  export const SEEK: int = 0;
  export const OFFSET: int = 1;
  export const ID: int = 2;

  // A clip's words. Its time is never wrapped.
  export const CLIP_TIME: int = 0;
  export const CLIP_RATE: int = 1;
  export const CLIP_LENGTH: int = 2;
  export const CLIP_LOOP_MODE: int = 3;

  // The bits of an input's role. A silent one reports no events.
  export const SILENT: int = 1;
  export const OVERLAY: int = _FrameLayout.FLAG_OVERLAY;
  export const EXACT: int = _FrameLayout.FLAG_EXACT;
  export const LIGHTER: int = _FrameLayout.FLAG_LIGHTER;
}
