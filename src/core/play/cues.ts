import { _Clips } from './clips';
import { _Interests } from './interests';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Stage } from './stage';

/** Finds the phases at which a layer passes an event or the end of a cycle, and what there is to report at each. */
export class _Cues extends RefCounted {
  /** What `pass_cue` found: events in order, with LOOPED where a cycle ends. */
  passed: PackedInt32Array = PackedInt32Array();
  _clips: _Clips;
  _layers: _Layers;
  _interests: _Interests;

  constructor(stage: _Stage, interests: _Interests) {
    super();
    this._clips = stage.clips;
    this._layers = stage.players.layers;
    this._interests = interests;
  }

  /** The phase of the first cue past the layer's last one, or INF. A fresh layer's start may be a cue itself. */
  find_next(layer: int): float {
    const tags: PackedInt32Array = this._layers.tags;
    const cue: float = this._layers.words[layer + _Layer.CUE];
    const slot: int = tags[layer + _Layer.SLOT];
    let nearest: float = INF;
    for (const event of range(this._clips.event_starts[slot], this._clips.event_starts[slot + 1])) {
      const place: float = this._place_of(layer, event);
      if (place === INF) continue;
      if (tags[layer + _Layer.IS_FRESH] === 1 && absf(place - cue) <= _Cues.SAME_PHASE) return cue;
      nearest = minf(nearest, this._measure_way(layer, place));
    }
    if (this._interests.wants_loops && tags[layer + _Layer.LOOP_MODE] !== Animation.LOOP_NONE)
      nearest = minf(nearest, this._measure_way(layer, 0.0));
    return nearest === INF ? INF : cue + nearest * float(tags[layer + _Layer.HEADING]);
  }

  /** Moves the layer past a cue. */
  pass_cue(layer: int, phase: float): void {
    const tags: PackedInt32Array = this._layers.tags;
    const mode: int = tags[layer + _Layer.LOOP_MODE];
    const is_start: boolean = tags[layer + _Layer.IS_FRESH] === 1 && phase === this._layers.words[layer + _Layer.CUE];
    const is_seam: boolean = absf(phase - roundf(phase)) < _Cues.SAME_PHASE;
    this._layers.words[layer + _Layer.CUE] = phase;
    tags[layer + _Layer.IS_FRESH] = 0;
    this.passed.clear();
    if (is_start || mode === Animation.LOOP_NONE) this._list_passed(layer, phase);
    else if (mode === Animation.LOOP_LINEAR && !is_seam) this._list_passed(layer, phase - floorf(phase));
    else {
      const wraps: boolean = mode === Animation.LOOP_LINEAR;
      this._list_passed(layer, wraps ? float(tags[layer + _Layer.HEADING] > 0) : pingpong(phase, 1.0));
      if (is_seam && this._interests.wants_loops) this.passed.append(_Cues.LOOPED);
      if (wraps) this._list_passed(layer, float(tags[layer + _Layer.HEADING] < 0));
    }
  }

  /** An event's place in the layer's section, from 0 to 1, or INF for one that is outside it or not wanted. */
  _place_of(layer: int, event: int): float {
    if (!this._interests.wants_event(event)) return INF;
    const words: PackedFloat64Array = this._layers.words;
    const progress: float = this._clips.event_shares[event];
    const span: float = words[layer + _Layer.SPAN];
    let place: float = progress - words[layer + _Layer.START];
    if (span !== 1.0) place /= span;
    // A section's ends are 32-bit, and the markers that made them must lie exactly on them.
    if (absf(place) < _Cues.NEAR_END) return 0.0;
    if (absf(place - 1.0) < _Cues.NEAR_END) return 1.0;
    return place > 0.0 && place < 1.0 ? place : INF;
  }

  _list_passed(layer: int, place: float): void {
    const slot: int = this._layers.tags[layer + _Layer.SLOT];
    const first: int = this._clips.event_starts[slot];
    const last: int = this._clips.event_starts[slot + 1] - 1;
    const is_backwards: boolean = this._layers.tags[layer + _Layer.HEADING] < 0;
    for (const step of range(last - first + 1)) {
      const event: int = is_backwards ? last - step : first + step;
      if (absf(this._place_of(layer, event) - place) <= _Cues.SAME_PHASE) this.passed.append(event);
    }
  }

  /** How far the layer has to go from its last cue until it is next at a place, or INF. */
  _measure_way(layer: int, place: float): float {
    const mode: int = this._layers.tags[layer + _Layer.LOOP_MODE];
    if (mode === Animation.LOOP_LINEAR) return this._measure_gap(layer, place, 1.0);
    if (mode === Animation.LOOP_PINGPONG) {
      const period: float = place === 0.0 && this._interests.wants_loops ? 1.0 : 2.0;
      return minf(this._measure_gap(layer, place, period), this._measure_gap(layer, -place, 2.0));
    }
    const way: float = this._measure_ahead(layer, place);
    return way > _Cues.SAME_PHASE ? way : INF;
  }

  /** The way to the next of the phases that lie whole periods from `place`. */
  _measure_gap(layer: int, place: float, period: float): float {
    const way: float = this._measure_ahead(layer, place) - _Cues.SAME_PHASE;
    return way - period * floorf(way / period) + _Cues.SAME_PHASE;
  }

  _measure_ahead(layer: int, phase: float): float {
    return (phase - this._layers.words[layer + _Layer.CUE]) * float(this._layers.tags[layer + _Layer.HEADING]);
  }
}

export namespace _Cues {
  export const LOOPED: int = -1;
  export const SAME_PHASE: float = 0.0000001;
  export const NEAR_END: float = 0.00001;
}
