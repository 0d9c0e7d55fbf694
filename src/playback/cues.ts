import { GatClip } from '../data/gat_clip';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';

/** Finds the phases at which a layer passes an event or the end of a cycle, and what there is to report at each. */
export class _Cues extends RefCounted {
  wants_events: boolean = false;
  wants_loops: boolean = false;
  _table: _ClipTable;

  constructor(table: _ClipTable) {
    super();
    this._table = table;
  }

  /** The phase of the first cue past the layer's last one, or NAN. A fresh layer's start may be a cue itself. */
  find_next(layer: _Layer): float {
    const places: PackedFloat64Array = this._list_places(layer);
    if (layer.is_fresh && !this._list_at(places, layer.cue).is_empty()) return layer.cue;
    const loops: boolean = layer.loop_mode !== Animation.LOOP_NONE;
    if (loops && this.wants_loops) places.append(0.0);

    let nearest: float = INF;
    for (const place of places) {
      if (is_nan(place)) continue;
      if (!loops) {
        const gap: float = (place - layer.cue) * layer.heading;
        if (gap > _Cues.SAME_PHASE) nearest = minf(nearest, gap);
      } else if (layer.loop_mode === Animation.LOOP_LINEAR) {
        nearest = minf(nearest, this._measure_gap(layer, place, 1.0));
      } else {
        const there: float = this._measure_gap(layer, place, place === 0.0 && this.wants_loops ? 1.0 : 2.0);
        nearest = minf(nearest, minf(there, this._measure_gap(layer, -place, 2.0)));
      }
    }
    return nearest === INF ? NAN : layer.cue + nearest * layer.heading;
  }

  /** Moves the layer past a cue. Returns the indices of its events in order, with LOOPED where a cycle ends. */
  pass_cue(layer: _Layer, phase: float): PackedInt32Array {
    const places: PackedFloat64Array = this._list_places(layer);
    const is_start: boolean = layer.is_fresh && phase === layer.cue;
    const is_seam: boolean = absf(phase - roundf(phase)) < _Cues.SAME_PHASE;
    layer.cue = phase;
    layer.is_fresh = false;
    if (is_start || layer.loop_mode === Animation.LOOP_NONE) return this._list_passed(layer, places, phase);
    if (layer.loop_mode === Animation.LOOP_LINEAR && !is_seam)
      return this._list_passed(layer, places, fposmod(phase, 1.0));

    const wraps: boolean = layer.loop_mode === Animation.LOOP_LINEAR;
    const passed: PackedInt32Array = this._list_passed(
      layer,
      places,
      wraps ? float(layer.heading > 0.0) : pingpong(phase, 1.0),
    );
    if (is_seam && this.wants_loops) passed.append(_Cues.LOOPED);
    if (wraps) passed.append_array(this._list_passed(layer, places, float(layer.heading < 0.0)));
    return passed;
  }

  /** Treats all that a layer has passed by now as reported. */
  static catch_up(layer: _Layer, now: float): void {
    const phase: float = layer.phase_at(now);
    if ((phase - layer.cue) * layer.heading <= 0.0) return;
    layer.cue = phase;
    layer.is_fresh = false;
  }

  /** Each event's place in the layer's section, from 0 to 1, or NAN for one outside it. */
  _list_places(layer: _Layer): PackedFloat64Array {
    const places: PackedFloat64Array = PackedFloat64Array();
    if (!this.wants_events) return places;
    const clip: GatClip = this._table.clips[layer.slot];
    for (const time of clip._event_times) {
      const place: float = (time / this._table.lengths[layer.slot] - layer.start) / layer.span;
      // A section's ends are 32-bit, and the markers that made them must lie exactly on them.
      const snapped: float = absf(place - roundf(place)) < _Cues.NEAR_END ? roundf(place) : place;
      places.append(snapped >= 0.0 && snapped <= 1.0 ? snapped : NAN);
    }
    return places;
  }

  _list_at(places: PackedFloat64Array, place: float): PackedInt32Array {
    const found: PackedInt32Array = PackedInt32Array();
    for (const index of range(places.size())) if (absf(places[index] - place) <= _Cues.SAME_PHASE) found.append(index);
    return found;
  }

  _list_passed(layer: _Layer, places: PackedFloat64Array, place: float): PackedInt32Array {
    const found: PackedInt32Array = this._list_at(places, place);
    if (layer.heading < 0.0) found.reverse();
    return found;
  }

  /** The way to the next of the phases that lie whole periods from `place`. */
  _measure_gap(layer: _Layer, place: float, period: float): float {
    return fposmod((place - layer.cue) * layer.heading - _Cues.SAME_PHASE, period) + _Cues.SAME_PHASE;
  }
}

export namespace _Cues {
  export const LOOPED: int = -1;
  export const SAME_PHASE: float = 0.0000001;
  export const NEAR_END: float = 0.00001;
}
