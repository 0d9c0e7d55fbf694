import { _FrameLayout } from '../data/frame_layout';
import { GatRig } from '../data/gat_rig';
import { _ClipTable } from './clip_table';
import { _EndQueue } from './end_queue';
import { _Layer } from './layer';
import { _LayerStore } from './layer_store';

/** AnimationPlayer's rules for every instance of a crowd. Callers pass valid ids, slots and numbers. */
export class _Playback extends RefCounted {
  /** Seconds. Moving it is all that it takes to animate the instances. */
  clock: float = 0.0;
  layers: _LayerStore = new _LayerStore();
  /** Null while there is no rig. */
  table!: _ClipTable;
  /** Grows whenever a clip's loop mode changes. */
  loop_mode_version: int = 0;
  // Null until someone listens, so that a crowd with no listener pays nothing.
  _ends: _EndQueue | null = null;

  /** Another rig has other clips, so every instance goes back to autoplay. */
  set_rig(rig: GatRig | null): void {
    if (this.table !== null) {
      if (this.table.rig === rig) return;
      for (const clip of this.table.rig._clips) clip.changed.disconnect(this._follow_loop_modes);
    }
    this.table = (rig === null ? null : new _ClipTable(rig)) as _ClipTable;
    if (rig !== null) for (const clip of rig._clips) clip.changed.connect(this._follow_loop_modes);
    this.layers.clear();
    this.layers.outgoing.write(0, new _Layer());
    this._ends = null;
  }

  resize(count: int): void {
    const old_count: int = this.layers.own.count;
    this.layers.resize(count);
    if (this._ends !== null) for (const id of range(count, old_count)) this._ends.schedule(id, INF);
    if (this.table === null) return;
    const autoplay: _Layer = this.layers.outgoing.read(0);
    if (this._find_end(autoplay) === INF) return;
    // A one-shot that is under way must start afresh for a newcomer.
    const has_begun: boolean = autoplay.phase_at(this.clock, Animation.LOOP_NONE) > _FrameLayout.PHASE_EPSILON;
    for (const id of range(old_count, count)) {
      if (has_begun) this._restart_autoplay(id);
      else this._schedule(id);
    }
  }

  /** Starts a clip for every instance that has not been given one of its own. */
  set_autoplay(slot: int): void {
    if (this.layers.outgoing.slot_of(0) === slot) return;
    this.layers.outgoing.write(0, this._start(slot, slot === _FrameLayout.SLOT_STILL ? 0.0 : 1.0));
    this._reschedule_all();
  }

  set_random_offsets(is_on: boolean): void {
    this.layers.has_random_offsets = is_on;
    this._reschedule_all();
  }

  play(id: int, slot: int, blend_time: float, speed: float): void {
    const current: _Layer = this.layers.read(id);
    const fading: _Layer[] = this.list_fading(current);
    const phase: float = this._phase_of(current);
    const to_go: float = speed < 0.0 ? phase : 1.0 - phase;
    const loops: boolean = this.table.loop_modes[slot] !== Animation.LOOP_NONE;
    if (current.slot === slot && (loops || to_go > _FrameLayout.PHASE_EPSILON)) {
      // Games call play() every frame, and rounding the phase each time would make it drift.
      if (is_equal_approx(current.rate * this.table.lengths[slot], speed) && !this.layers.follows_autoplay(id)) return;
      current.set_rate(speed / this.table.lengths[slot]);
      current.set_phase(this.clock, phase);
      this._store(id, current, fading);
      return;
    }
    if (blend_time > _Playback.SHORTEST_FADE && current.slot !== _FrameLayout.SLOT_STILL) {
      current.set_phase(this.clock, phase);
      current.fade_out(this.clock, this.weigh_current(fading), blend_time);
      fading.append(current);
    } else fading.clear();
    this._store(id, this._start(slot, speed), fading);
  }

  seek(id: int, seconds: float): void {
    const layer: _Layer = this.layers.read(id);
    if (layer.slot === _FrameLayout.SLOT_STILL) return;
    const fading: _Layer[] = this.list_fading(layer);
    const phase: float = seconds / this.table.lengths[layer.slot];
    const loops: boolean = this.table.loop_modes[layer.slot] !== Animation.LOOP_NONE;
    layer.set_phase(this.clock, loops ? fposmod(phase, 2.0) : clampf(phase, 0.0, 1.0));
    this._store(id, layer, fading);
  }

  /** The layers that fade out behind an instance's own. The end of its clip cuts them short. */
  list_fading(layer: _Layer): _Layer[] {
    const none: _Layer[] = [];
    return layer.next === 0 || this._find_end(layer) <= this.clock ? none : this.layers.list_fading(layer, this.clock);
  }

  weigh_current(fading: _Layer[]): float {
    let weight: float = 1.0;
    for (const layer of fading) weight -= layer.weight_at(this.clock);
    return maxf(0.0, weight);
  }

  /** Starts noting the ends of clips, from now on. */
  watch_ends(): void {
    if (this._ends !== null) return;
    this._ends = new _EndQueue();
    this._reschedule_all();
  }

  /** The next instance whose clip has ended, or -1. */
  take_ended(): int {
    return this._ends === null ? -1 : this._ends.take_due(this.clock);
  }

  _start(slot: int, speed: float): _Layer {
    const layer: _Layer = new _Layer();
    layer.slot = slot;
    layer.set_rate(speed / this.table.lengths[slot]);
    layer.set_phase(this.clock, speed < 0.0 ? 1.0 : 0.0);
    return layer;
  }

  _restart_autoplay(id: int): void {
    const layer: _Layer = this._start(this.layers.outgoing.slot_of(0), 1.0);
    if (this.layers.has_random_offsets) layer.phase += _LayerStore.offset_of(id);
    const none: _Layer[] = [];
    this._store(id, layer, none);
  }

  _store(id: int, layer: _Layer, fading: _Layer[]): void {
    this.layers.write(id, layer, fading);
    this._schedule(id);
  }

  _phase_of(layer: _Layer): float {
    return layer.phase_at(this.clock, this.table.loop_modes[layer.slot]);
  }

  _find_end(layer: _Layer): float {
    return layer.find_end(this.table.loop_modes[layer.slot]);
  }

  _schedule(id: int): void {
    if (this._ends === null) return;
    const end: float = this._find_end(this.layers.read(id));
    this._ends.schedule(id, end > this.clock ? end : INF);
  }

  _reschedule_all(): void {
    if (this._ends === null || this.table === null) return;
    this._ends = new _EndQueue();
    const autoplay_ends: boolean = this._find_end(this.layers.outgoing.read(0)) !== INF;
    for (const id of range(this.layers.own.count)) {
      if (autoplay_ends || !this.layers.follows_autoplay(id)) this._schedule(id);
    }
  }

  /** Re-anchors the layers of a clip whose loop mode changed, so that each carries on from where it is. */
  _follow_loop_modes(): void {
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, this.table.clips.size())) {
      const old_mode: int = this.table.loop_modes[slot];
      if (this.table.clips[slot].loop_mode === old_mode) continue;
      for (const id of range(this.layers.own.count)) {
        const layer: _Layer = this.layers.read(id);
        if (layer.slot !== slot && layer.next === 0) continue;
        const fading: _Layer[] = this.list_fading(layer);
        for (const moved of gd.ops.add([layer], fading)) {
          if (moved.slot === slot) moved.set_phase(this.clock, moved.progress_at(this.clock, old_mode));
        }
        if (this._differs_from_autoplay(id, layer)) this.layers.write(id, layer, fading);
      }
      this.table.loop_modes[slot] = this.table.clips[slot].loop_mode;
      this.loop_mode_version += 1;
      this._reschedule_all();
    }
  }

  // A change made before any time has passed must leave instances following autoplay.
  _differs_from_autoplay(id: int, layer: _Layer): boolean {
    if (!this.layers.follows_autoplay(id)) return true;
    const shared: _Layer = this.layers.read(id);
    const shared_phase: float = shared.phase + shared.rate * (layer.anchor - shared.anchor);
    return absf(shared_phase - layer.phase) > _FrameLayout.PHASE_EPSILON;
  }
}

export namespace _Playback {
  /** Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it. */
  export const SHORTEST_FADE: float = 0.0001;
}
