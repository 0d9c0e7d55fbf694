import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _PlayerPool } from './player_pool';

/** What can be asked of one player, and the changes to its chain of layers. */
export class _Players extends _PlayerPool {
  has_flag(player: int, flag: int): boolean {
    return (this.tags[player + _Player.FLAGS] & flag) !== 0;
  }

  set_flag(player: int, flag: int, is_set: boolean): void {
    const flags: int = this.tags[player + _Player.FLAGS];
    this.tags[player + _Player.FLAGS] = is_set ? flags | flag : flags & ~flag;
  }

  is_on_graph(player: int): boolean {
    return this.tags[player + _Player.KIND] === _Player.KIND_GRAPH;
  }

  /** Whether it shows a pose that it was handed, and has played nothing since. */
  holds_pose(player: int): boolean {
    return this.layers.is_held(this.tags[player + _Player.FIRST]);
  }

  is_paused(player: int): boolean {
    return this.words[player + _Player.PAUSED_AT] !== INF;
  }

  /** Its own time, which stands still while it is paused. */
  time_at(player: int, clock: float): float {
    return minf(clock, this.words[player + _Player.PAUSED_AT]);
  }

  /** Its first layer of this role or a later one, or NONE. */
  find_first(player: int, role: int): int {
    const tags: PackedInt32Array = this.layers.tags;
    let layer: int = this.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE && tags[layer + _Layer.ROLE] < role) layer = tags[layer + _Layer.NEXT];
    return layer;
  }

  has_outgoing(player: int): boolean {
    return this.layers.tags[this.find_first(player, _Layer.ROLE_OUTGOING) + _Layer.ROLE] === _Layer.ROLE_OUTGOING;
  }

  /** Links a layer in after another, or first if that is NONE. */
  insert_after(player: int, earlier: int, layer: int): void {
    const tags: PackedInt32Array = this.layers.tags;
    tags[layer + _Layer.NEXT] =
      earlier === _Layer.NONE ? this.tags[player + _Player.FIRST] : tags[earlier + _Layer.NEXT];
    this._link(player, earlier, layer);
  }

  /** Links a layer in after the last of its role. */
  add_layer(player: int, layer: int): void {
    const tags: PackedInt32Array = this.layers.tags;
    let earlier: int = _Layer.NONE;
    let next: int = this.tags[player + _Player.FIRST];
    while (next !== _Layer.NONE && tags[next + _Layer.ROLE] <= tags[layer + _Layer.ROLE]) {
      earlier = next;
      next = tags[next + _Layer.NEXT];
    }
    this.insert_after(player, earlier, layer);
  }

  /** Releases the layer after `earlier`, and returns the one that takes its place. */
  drop_layer(player: int, earlier: int, layer: int): int {
    const next: int = this.layers.release(layer);
    this._link(player, earlier, next);
    return next;
  }

  drop_role(player: int, role: int): void {
    const tags: PackedInt32Array = this.layers.tags;
    let earlier: int = _Layer.NONE;
    let layer: int = this.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE && tags[layer + _Layer.ROLE] < role) {
      earlier = layer;
      layer = tags[layer + _Layer.NEXT];
    }
    while (tags[layer + _Layer.ROLE] === role) layer = this.drop_layer(player, earlier, layer);
  }

  /** Takes its overrides out of its chain, and returns the first of them. */
  take_overrides(player: int): int {
    const tags: PackedInt32Array = this.layers.tags;
    const first: int = this.find_first(player, _Layer.ROLE_OVERRIDE);
    let last: int = this.tags[player + _Player.FIRST];
    while (tags[last + _Layer.NEXT] !== first) last = tags[last + _Layer.NEXT];
    tags[last + _Layer.NEXT] = _Layer.NONE;
    return first;
  }

  /** Releases the current layers, and puts a chain of new ones in their place. */
  replace_current(player: int, first: int): void {
    const layers: _Layers = this.layers;
    let rest: int = this.tags[player + _Player.FIRST];
    while (layers.tags[rest + _Layer.ROLE] === _Layer.ROLE_CURRENT) rest = layers.release(rest);
    this.tags[player + _Player.FIRST] = layers.join(first, rest);
  }

  /** Returns whether it dropped any. */
  drop_faded(player: int, now: float): boolean {
    const layers: _Layers = this.layers;
    const tags: PackedInt32Array = layers.tags;
    let has_dropped: boolean = false;
    let earlier: int = this.tags[player + _Player.FIRST];
    let layer: int = tags[earlier + _Layer.NEXT];
    while (layer !== _Layer.NONE) {
      if (layers.is_spent(layer, now)) {
        layer = this.drop_layer(player, earlier, layer);
        has_dropped = true;
      } else {
        earlier = layer;
        layer = tags[layer + _Layer.NEXT];
      }
    }
    return has_dropped;
  }

  has_one_source(player: int): boolean {
    return this.tags[player + _Player.KIND] <= _Player.KIND_SEQUENCE;
  }

  is_playing(player: int, clock: float): boolean {
    if (this.is_paused(player)) return false;
    if (this.is_on_graph(player)) return true;
    if (this.tags[player + _Player.SOURCE] === _FrameLayout.SLOT_STILL) return false;
    return !this.has_flag(player, _Player.IS_HALTED) && !this.has_run_out(player, clock);
  }

  end_pause(player: int, clock: float): void {
    const words: PackedFloat64Array = this.words;
    if (words[player + _Player.PAUSED_AT] === INF) return;
    const lost: float = clock - words[player + _Player.PAUSED_AT];
    let layer: int = this.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      this.layers.words[layer + _Layer.TIME] += lost;
      this.layers.words[layer + _Layer.FADE_TIME] += lost;
      layer = this.layers.tags[layer + _Layer.NEXT];
    }
    words[player + _Player.BLEND_TIME] += lost;
    words[player + _Player.GRAPH_TIME] += lost;
    words[player + _Player.GRAPH_WAKE] += lost;
    words[player + _Player.PAUSED_AT] = INF;
  }

  /** Has the graph worked out again before any more time passes. */
  wake_graph(player: int, clock: float): void {
    const at: int = player + _Player.GRAPH_WAKE;
    this.words[at] = minf(this.words[at], this.time_at(player, clock));
  }

  /** A graph's weights need not sum to 1, so in a crossfade with clips one more layer stands for them all. */
  hold_graph_share(player: int): void {
    const tags: PackedInt32Array = this.layers.tags;
    let last: int = this.tags[player + _Player.FIRST];
    while (tags[tags[last + _Layer.NEXT] + _Layer.ROLE] === _Layer.ROLE_CURRENT) last = tags[last + _Layer.NEXT];
    if (!this.layers.is_of_graph(last)) return;
    const holder: int = this.layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE);
    tags[holder + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_REST | _FrameLayout.FLAG_OVERLAY;
    this.insert_after(player, last, holder);
  }

  /** What the outgoing layers leave for the current ones. */
  weigh_current(player: int, now: float): float {
    const layers: _Layers = this.layers;
    let weight: float = 1.0;
    let layer: int = this.find_first(player, _Layer.ROLE_OUTGOING);
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_OUTGOING) {
      if (!layers.is_of_graph(layer)) weight -= layers.share_at(layer, now) * layers.fade_at(layer, now);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return maxf(0.0, weight);
  }

  /** The current layer with the largest share: the one whose time and events stand for a sequence. */
  find_leader(player: int, now: float): int {
    if (this.is_on_graph(player)) return this._find_graph_leader(player);
    const layers: _Layers = this.layers;
    let leader: int = this.tags[player + _Player.FIRST];
    let layer: int = layers.tags[leader + _Layer.NEXT];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      if (layers.share_at(layer, now) > layers.share_at(leader, now)) leader = layer;
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return leader;
  }

  /** When the last of the current layers ends, or INF. */
  find_end(player: int): float {
    if (this.is_on_graph(player)) return INF;
    const layers: _Layers = this.layers;
    let last_end: float = -INF;
    let layer: int = this.tags[player + _Player.FIRST];
    while (last_end !== INF && layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      last_end = maxf(last_end, layers.find_end(layer));
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return last_end;
  }

  has_run_out(player: int, now: float): boolean {
    return this.find_end(player) <= now + _Player.SAME_TIME;
  }

  blend_position_at(player: int, now: float): float {
    const words: PackedFloat64Array = this.words;
    const start: float = words[player + _Player.BLEND_TIME];
    const seconds: float = words[player + _Player.BLEND_SECONDS];
    if (seconds === 0.0 || now >= start + seconds) return words[player + _Player.BLEND_TO];
    return lerpf(words[player + _Player.BLEND_FROM], words[player + _Player.BLEND_TO], (now - start) / seconds);
  }

  _link(player: int, earlier: int, layer: int): void {
    if (earlier === _Layer.NONE) this.tags[player + _Player.FIRST] = layer;
    else this.layers.tags[earlier + _Layer.NEXT] = layer;
  }

  /** The heaviest by the time of the next wake, so that a state leads as soon as it begins to fade in. */
  _find_graph_leader(player: int): int {
    const layers: _Layers = this.layers;
    let layer: int = this.tags[player + _Player.FIRST];
    let leader: int = layer;
    let most: float = -INF;
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      const weight: float = layers.words[layer + _Layer.FADE_TO] * layers.share_at(layer, layers.find_fade_end(layer));
      if (weight > most && (layers.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_OVERLAY) === 0) {
        leader = layer;
        most = weight;
      }
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return leader;
  }
}
