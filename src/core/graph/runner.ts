import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _GraphTable } from './graph_table';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** Runs a graph: turns a player's words into layers that hold until its next wake. */
export class _Runner extends _GraphTable {
  /** Brings the player's words up to its time `now`, and replaces its current layers. */
  evaluate(player: int, now: float): void {
    const players: _Players = this._players;
    const layers: _Layers = this._layers;
    this.evaluations += 1;
    this.catch_up(player, now);
    this._base = players.tags[player + _Player.GRAPH];
    this._now = now;
    this._walk_until_settled(players.words[player + _Player.SPEED] * this._stage.direction);
    players.words[player + _Player.GRAPH_WAKE] = now + this._wait;
    let layer: int = this._first_layer;
    while (layer !== _Layer.NONE) {
      this._finish_layer(layers, layer);
      if (layers.tags[layer + _Layer.STAGE] !== _Layer.STAGE_STOPPED)
        this._carry_cue(layers, layer, players.tags[player + _Player.FIRST]);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    const first: int = this._first_layer === _Layer.NONE ? this._create_rest(layers) : this._first_layer;
    const is_alone: boolean = layers.tags[first + _Layer.NEXT] === _Layer.NONE;
    players.replace_current(player, first);
    // A lone layer would be taken for a whole clip.
    if (is_alone || players.has_outgoing(player)) players.hold_graph_share(player);
    players.tags[player + _Player.SOURCE] = layers.tags[players.find_leader(player, now) + _Layer.SLOT];
  }

  /** Moves the clocks among a player's words on. */
  catch_up(player: int, now: float): void {
    const players: _Players = this._players;
    const words: PackedFloat64Array = this._words;
    const base: int = players.tags[player + _Player.GRAPH];
    const elapsed: float = now - players.words[player + _Player.GRAPH_TIME];
    if (elapsed > 0.0) for (const clock of this._clocks) words[base + clock] += words[base + clock + 1] * elapsed;
    players.words[player + _Player.GRAPH_TIME] = now;
  }

  /** The next evaluation makes the seek. */
  request_seek(player: int, seconds: float): void {
    const base: int = this._players.tags[player + _Player.GRAPH];
    this._words[base + _GraphWords.SEEK] = maxf(seconds, _GraphWords.LEAST_SEEK);
  }

  request_reset(player: int): void {
    this._words[this._players.tags[player + _Player.GRAPH] + _GraphWords.SEEK] = _GraphWords.RESET;
  }

  _visit_branch(node: int, speed: float, seek: float, parts: int, role: int): int {
    const kind: int = this.tags[node + _Node.KIND];
    if (kind === _Node.KIND_SPACE) return this._visit_space(node, speed, seek, parts, role);
    if (kind === _Node.KIND_MACHINE) return this._visit_machine(node, speed, seek, parts, role);
    if (kind === _Node.KIND_SHOT) return this._visit_shot(node, speed, seek, parts, role);
    if (kind === _Node.KIND_BLEND) return this._visit_blend(node, speed, seek, parts, role);
    if (kind === _Node.KIND_SUBTRACT) return this._visit_subtract(node, speed, seek, parts, role);
    if (kind === _Node.KIND_SELECTOR) return this._visit_selector(node, speed, seek, parts, role);
    if (kind === _Node.KIND_SCALE) return this._visit_scale(node, speed, seek, parts, role);
    return kind === _Node.KIND_SEEK ? this._visit_seek(node, speed, seek, parts, role) : _Walk.NO_LEAD;
  }

  _walk_until_settled(speed: float): void {
    const words: PackedFloat64Array = this._words;
    const base: int = this._base;
    for (const attempt of range(_Runner.MOST_WALKS)) {
      if (attempt > 0) this._layers.release_chain(this._first_layer);
      for (const clock of this._clocks) words[base + clock + 1] = 0.0;
      this._first_layer = _Layer.NONE;
      this._parts_end = _Weights.FULL + _Weights.SIZE;
      this._wait = INF;
      this._switches = 0;
      this._may_switch = attempt < _Runner.MOST_WALKS - 1;
      const seek: float = words[base + _GraphWords.SEEK];
      words[base + _GraphWords.SEEK] = _GraphWords.NO_SEEK;
      this._visit(this.tags[_Node.ROOT], speed, seek, _Weights.FULL, 0);
      if (this._switches === 0) return;
    }
  }

  /** Gives it its fade, which lasts until the wake, and its mask. */
  _finish_layer(layers: _Layers, layer: int): void {
    const tags: PackedInt32Array = layers.tags;
    const weight: float = layers.words[layer + _Layer.FADE_FROM];
    const rate: float = layers.words[layer + _Layer.FADE_TO];
    if (rate === 0.0) layers.words[layer + _Layer.FADE_TO] = weight;
    else layers.fade(layer, this._now, weight, weight + rate * this._wait, this._wait, _FrameLayout.EASING_LINEAR);
    const groups: int = this._part_tags[tags[layer + _Layer.MASK] + _Weights.GROUPS];
    // One whole clip is as cheap to pose as if it were played.
    if (
      this._first_layer === this._last_layer &&
      groups === this.tags[_Node.ALL_GROUPS] &&
      weight === 1.0 &&
      rate === 0.0
    )
      tags[layer + _Layer.MASK] = 0;
    else {
      tags[layer + _Layer.GRAPH_FLAGS] = tags[layer + _Layer.GRAPH_FLAGS] | _FrameLayout.FLAG_GRAPH;
      tags[layer + _Layer.MASK] = this._find_mask(groups);
    }
  }

  /** Each event is reported exactly once, however often the layers are replaced. */
  _carry_cue(layers: _Layers, layer: int, first_old: int): void {
    const words: PackedFloat64Array = layers.words;
    const tags: PackedInt32Array = layers.tags;
    const clip: float = words[layer + _Layer.POSITION];
    if (this._jumps[int(clip)] === this.evaluations) return;
    let old: int = first_old;
    while (tags[old + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      if (words[old + _Layer.POSITION] === clip && tags[old + _Layer.STAGE] !== _Layer.STAGE_STOPPED) {
        words[layer + _Layer.CUE] = words[old + _Layer.CUE];
        tags[layer + _Layer.HEADING] = tags[old + _Layer.HEADING];
        tags[layer + _Layer.IS_FRESH] = tags[old + _Layer.IS_FRESH];
        layers.set_rate(layer, words[layer + _Layer.RATE], 0.0);
      }
      old = tags[old + _Layer.NEXT];
    }
  }

  /** A graph that plays nothing shows the rest pose. */
  _create_rest(layers: _Layers): int {
    const layer: int = layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE);
    layers.tags[layer + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_GRAPH;
    layers.tags[layer + _Layer.MASK] = this._find_mask(_Node.UNTRACKED);
    return layer;
  }
}

export namespace _Runner {
  /** States that lead to each other with no wait would switch for ever. They stop where this many walks leave them. */
  export const MOST_WALKS: int = 32;
}
