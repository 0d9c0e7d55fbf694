import { _FrameLayout } from '../data/frame_layout';
import { _Layer } from './layer';

/** All that one instance is playing: the counterpart of an AnimationPlayer. */
export class _Player extends RefCounted {
  /** One clip, or the clips of a sequence, a mix or a graph. Never empty. */
  current: _Layer[] = [];
  /** Fading out behind the current ones, oldest first. */
  outgoing: _Layer[] = [];
  /** By channel, then oldest first. */
  overrides: _Layer[] = [];
  kind: int = _Player.KIND_CLIP;
  /** The number, in the clip table, of the clip or sequence. A mix has its heaviest clip's. */
  source: int = _FrameLayout.SLOT_STILL;
  speed: float = 1.0;
  queue: PackedInt32Array = PackedInt32Array();
  /** The clock at which it was paused, or INF. */
  paused_at: float = INF;
  /** True after a stop, so that the next play starts over. */
  must_restart: boolean = false;
  /** True once the end of a one-shot is reported, or is not to be. */
  has_ended: boolean = false;
  /** True after a seek in a clip that had ended. That clip stands still until it is played or resumed. */
  is_halted: boolean = false;
  /** True while it is exactly what the shaders make of the shared autoplay layers. */
  follows_autoplay: boolean = false;
  /** True once a command has changed it, after which a new autoplay clip leaves it alone. */
  is_commanded: boolean = false;
  /** True while all that it plays is shown reflected. */
  is_mirrored: boolean = false;
  /** The blend position glides from one value to the other. */
  blend_from: float = 0.0;
  blend_to: float = 0.0;
  blend_time: float = 0.0;
  blend_seconds: float = 0.0;
  /** Its parameters and the state of the graph's nodes at `graph_time`, kept also while it plays something else. */
  graph_words: PackedFloat64Array = PackedFloat64Array();
  graph_time: float = 0.0;
  /** When the graph must be worked out again, or INF. */
  graph_wake: float = INF;

  /** Each word's place is stored in saved crowd state. */
  encode(): PackedFloat64Array {
    const words: PackedFloat64Array = PackedFloat64Array([
      this.current.size(),
      this.outgoing.size(),
      this.overrides.size(),
      this.kind,
      this.source,
      this.speed,
      this.paused_at,
      this.must_restart,
      this.has_ended,
      this.follows_autoplay,
      this.blend_from,
      this.blend_to,
      this.blend_time,
      this.blend_seconds,
      int(this.is_commanded) +
        2 * int(this.is_mirrored) +
        4 * int(!this.graph_words.is_empty()) +
        8 * int(this.is_halted),
    ]);
    for (const layer of this.list_layers()) layer.encode(words);
    for (const queued of this.queue) words.append(queued);
    if (this.graph_words.is_empty()) return words;
    words.append_array(this.graph_words);
    words.append_array([this.graph_time, this.graph_wake, this.graph_words.size()]);
    return words;
  }

  decode(words: PackedFloat64Array): void {
    this.kind = int(words[3]);
    this.source = int(words[4]);
    this.speed = words[5];
    this.paused_at = words[6];
    this.must_restart = words[7] !== 0.0;
    this.has_ended = words[8] !== 0.0;
    this.follows_autoplay = words[9] !== 0.0;
    this.blend_from = words[10];
    this.blend_to = words[11];
    this.blend_time = words[12];
    this.blend_seconds = words[13];
    this.is_commanded = (int(words[14]) & 1) !== 0;
    this.is_mirrored = (int(words[14]) & 2) !== 0;
    this.is_halted = (int(words[14]) & 8) !== 0;
    let at: int = this._decode_layers(this.current, int(words[0]), words, _Player.HEAD_WORDS);
    if (at === words.size()) return;
    at = this._decode_layers(this.outgoing, int(words[1]), words, at);
    at = this._decode_layers(this.overrides, int(words[2]), words, at);
    let end: int = words.size();
    if ((int(words[14]) & 4) !== 0) {
      this.graph_time = words[end - 3];
      this.graph_wake = words[end - 2];
      end -= int(_Player.count_graph_words(words));
      this.graph_words = words.slice(end, -3);
    }
    for (const index of range(at, end)) this.queue.append(int(words[index]));
  }

  /** How many of a player's last numbers are the graph's. */
  static count_graph_words(words: PackedFloat64Array): float {
    return (int(words[14]) & 4) === 0 ? 0.0 : 3.0 + absf(words[-1]);
  }

  static find_layers_end(words: PackedFloat64Array): int {
    return _Player.HEAD_WORDS + int(words[0] + words[1] + words[2]) * _Layer.WORDS;
  }

  static has_overrides(words: PackedFloat64Array): boolean {
    return words[2] > 0.0;
  }

  static read_source(words: PackedFloat64Array): int {
    return int(words[4]);
  }

  /** Whether the numbers of a player have a layer in one of the slots that are marked with 1. */
  static plays_any(words: PackedFloat64Array, slots: PackedByteArray): boolean {
    for (const at of range(_Player.HEAD_WORDS, _Player.find_layers_end(words), _Layer.WORDS))
      if (slots[int(words[at])] === 1) return true;
    return false;
  }

  /** Its own time, which stands still while it is paused. */
  time_at(clock: float): float {
    return minf(clock, this.paused_at);
  }

  /** Whether playing this whole clip or sequence at this speed would change nothing. Games ask for that every frame. */
  is_settled_on(wanted: int, wanted_speed: float, clock: float): boolean {
    if (this.source !== wanted || this.speed !== wanted_speed || !this.has_one_source()) return false;
    return this.is_commanded && this.current[0].span === 1.0 && this.queue.is_empty() && this.is_playing(clock);
  }

  has_one_source(): boolean {
    return this.kind === _Player.KIND_CLIP || this.kind === _Player.KIND_SEQUENCE;
  }

  is_playing(clock: float): boolean {
    if (this.kind === _Player.KIND_GRAPH) return this.paused_at === INF;
    if (this.source === _FrameLayout.SLOT_STILL || this.is_halted) return false;
    return this.paused_at === INF && !this.has_run_out(clock);
  }

  pause(now: float): void {
    this.paused_at = now;
  }

  resume(clock: float): void {
    if (this.paused_at === INF) return;
    const lost: float = clock - this.paused_at;
    for (const layer of this.list_layers()) {
      layer.time += lost;
      layer.fade_time += lost;
    }
    this.blend_time += lost;
    this.graph_time += lost;
    this.graph_wake += lost;
    this.paused_at = INF;
  }

  /** Has the graph worked out again before any more time passes. */
  wake_graph(clock: float): void {
    this.graph_wake = minf(this.graph_wake, this.time_at(clock));
  }

  /** A graph's weights need not sum to 1, so in a crossfade with clips one more layer stands for them all. */
  hold_graph_share(): void {
    if (!this.current[this.current.size() - 1].is_of_graph()) return;
    const holder: _Layer = new _Layer();
    holder.graph_flags = _FrameLayout.FLAG_REST | _FrameLayout.FLAG_OVERLAY;
    this.current.append(holder);
  }

  /** In the order in which AnimationMixer blends. */
  list_layers(): _Layer[] {
    const layers: _Layer[] = this.current.duplicate();
    layers.append_array(this.outgoing);
    layers.append_array(this.overrides);
    return layers;
  }

  /** The layers that count at this moment, with their weights set. The first is always a current one. */
  weigh_layers(now: float): _Layer[] {
    const weighed: _Layer[] = [];
    const rest: float = this.weigh_current(now);
    for (const layer of this.current) {
      layer.weight = layer.share_at(now) * rest;
      if (layer.is_of_graph()) layer.weight *= layer.fade_at(now);
      if (layer.share_at(now) > 0.0 || layer.is_of_graph()) weighed.append(layer);
    }
    if (weighed.is_empty()) weighed.append(this.current[0]);
    for (const layer of gd.ops.add(this.outgoing, this.overrides)) {
      layer.weight = layer.share_at(now) * layer.fade_at(now);
      if (layer.weight !== 0.0) weighed.append(layer);
    }
    return weighed;
  }

  /** What the outgoing layers leave for the current ones. */
  weigh_current(now: float): float {
    let weight: float = 1.0;
    for (const layer of this.outgoing) if (!layer.is_of_graph()) weight -= layer.share_at(now) * layer.fade_at(now);
    return maxf(0.0, weight);
  }

  /** The current layer with the largest share: the one whose time and events stand for a sequence. */
  find_leader(now: float): _Layer {
    if (this.kind === _Player.KIND_GRAPH) return this._find_graph_leader();
    let leader: _Layer = this.current[0];
    for (const layer of this.current) if (layer.share_at(now) > leader.share_at(now)) leader = layer;
    return leader;
  }

  /** When the last of the current layers ends, or INF. */
  find_end(): float {
    if (this.kind === _Player.KIND_GRAPH) return INF;
    let end: float = -INF;
    for (const layer of this.current) end = maxf(end, layer.find_end());
    return end;
  }

  has_run_out(now: float): boolean {
    return this.find_end() <= now + _Player.SAME_TIME;
  }

  blend_position_at(now: float): float {
    if (now >= this.blend_time + this.blend_seconds || this.blend_seconds === 0.0) return this.blend_to;
    return lerpf(this.blend_from, this.blend_to, (now - this.blend_time) / this.blend_seconds);
  }

  drop_faded(now: float): void {
    if (this.outgoing.is_empty() && this.overrides.is_empty()) return;
    for (const index of range(this.outgoing.size() - 1, -1, -1)) {
      if (this.outgoing[index].has_faded_out(now)) this.outgoing.remove_at(index);
    }
    for (const index of range(this.overrides.size() - 1, -1, -1)) {
      const layer: _Layer = this.overrides[index];
      if (layer.stage === _Layer.STAGE_STOPPED && layer.has_faded_out(now)) this.overrides.remove_at(index);
    }
  }

  /** The heaviest by the time of the next wake, so that a state leads as soon as it begins to fade in. */
  _find_graph_leader(): _Layer {
    let leader: _Layer = this.current[0];
    let most: float = -INF;
    for (const layer of this.current) {
      const weight: float = layer.fade_to * layer.share_at(layer.fade_time + layer.fade_seconds);
      if (weight <= most || (layer.graph_flags & _FrameLayout.FLAG_OVERLAY) !== 0) continue;
      leader = layer;
      most = weight;
    }
    return leader;
  }

  _decode_layers(layers: _Layer[], count: int, words: PackedFloat64Array, start: int): int {
    for (const at of range(start, start + count * _Layer.WORDS, _Layer.WORDS)) {
      const layer: _Layer = new _Layer();
      layer.decode(words.slice(at, at + _Layer.WORDS));
      layers.append(layer);
    }
    return start + count * _Layer.WORDS;
  }
}

export namespace _Player {
  export const KIND_CLIP: int = 0;
  export const KIND_SEQUENCE: int = 1;
  export const KIND_MIX: int = 2;
  export const KIND_GRAPH: int = 3;
  export const HEAD_WORDS: int = 15;
  /** Seconds. Lengths are 32-bit, so a step of exactly a clip's length may fall this far short of its end. */
  export const SAME_TIME: float = 0.00001;
}
