import { _FrameLayout } from '../../data/frame_layout';
import { GatSequence } from '../../data/gat_sequence';
import { _BlendSettings } from '../blend_settings';
import { _ClipTable } from '../clip_table';
import { _SharedRun } from '../graph/shared_run';
import { _Layer } from '../layer';
import { _Playback } from '../playback';
import { _Player } from '../player';
import { _StateCheck } from './state_check';

/** Brings the players of a checked state onto a rig that may have been baked again. Clips and joints go by name. */
export class _SavedPlayers extends RefCounted {
  _saved: Dictionary;
  _playback: _Playback;
  _table: _ClipTable;
  _settings: _BlendSettings;
  // The present number of each saved clip and sequence, and of each mask.
  _sources: PackedInt32Array = PackedInt32Array();
  _masks: PackedInt32Array = PackedInt32Array();
  // By present slot: the clip's saved length, where the state has it.
  _old_lengths: Dictionary<int, float> = {};
  // Whether some clip has, or may have, another length or loop mode by now.
  _has_changed: boolean;

  constructor(saved: Dictionary, playback: _Playback, settings: _BlendSettings) {
    super();
    this._saved = saved;
    this._playback = playback;
    this._table = playback.table;
    this._settings = settings;
    // The first format has no lengths.
    this._has_changed = (saved.get('lengths') as PackedFloat64Array).is_empty();
    this._number_sources();
    this._number_masks();
  }

  restore(): void {
    const playback: _Playback = this._playback;
    const graph = this._saved.get('graph') as unknown[];
    if (!graph.is_empty()) (playback.graph as _SharedRun).player = this._decode(graph[1] as PackedFloat64Array);
    const players = this._saved.get('players') as Dictionary<int, PackedFloat64Array>;
    for (const id of players.keys()) {
      const player: _Player = this._decode(players.get(id) as PackedFloat64Array);
      player.is_mirrored = player.is_mirrored && this._table.mirroring !== null;
      // A graph takes the place of the autoplay that it followed.
      if (playback.graph !== null && graph.is_empty() && !player.is_commanded) continue;
      // It must stay what the shaders make of autoplay, so it is made anew.
      if (this._has_changed && player.follows_autoplay && player.kind !== _Player.KIND_GRAPH) continue;
      playback.adopt(id, player);
    }
  }

  _decode(words: PackedFloat64Array): _Player {
    const player: _Player = new _Player();
    player.decode(words);
    player.source = this._sources[player.source];
    for (const index of range(player.queue.size())) player.queue[index] = this._sources[player.queue[index]];
    for (const layer of player.list_layers()) {
      layer.slot = this._sources[layer.slot];
      if (layer.has_mask()) layer.mask = this._masks[layer.mask];
    }
    if (this._has_changed && this._is_outdated(player)) this._retime(player);
    return player;
  }

  _is_outdated(player: _Player): boolean {
    for (const layer of player.list_layers()) {
      if (this._old_lengths.get(layer.slot, 0.0) !== this._table.lengths[layer.slot]) return true;
      if (!layer.has_own_loop_mode && layer.loop_mode !== this._table.loop_modes[layer.slot]) return true;
    }
    // A graph also keeps the times of clips that have no weight.
    return player.kind === _Player.KIND_GRAPH;
  }

  /** Each clip goes on from the same share of its length, at its present pace and in its present loop mode. */
  _retime(player: _Player): void {
    const now: float = player.time_at(this._playback.clock);
    for (const layer of player.list_layers())
      if (!layer.has_own_loop_mode) layer.set_loop_mode(now, this._table.loop_modes[layer.slot]);
    for (const layer of player.outgoing) {
      const length: float = this._table.lengths[layer.slot];
      this._set_rate(layer, now, (layer.rate * this._old_lengths.get(layer.slot, length)) / length);
    }
    for (const layer of player.overrides)
      this._set_rate(layer, now, this._table.frequency_of(layer) * this._settings.direction);
    if (player.kind === _Player.KIND_GRAPH) player.wake_graph(this._playback.clock);
    else this._playback.base.retime(player, now);
  }

  _set_rate(layer: _Layer, now: float, rate: float): void {
    layer.rebase(now);
    layer.set_rate(rate, 0.0);
  }

  /** One that is gone gets the still clip's number, and nothing shows it. */
  _number_sources(): void {
    const table: _ClipTable = this._table;
    const lengths = this._saved.get('lengths') as PackedFloat64Array;
    const loop_modes = this._saved.get('loop_modes') as PackedInt32Array;
    for (const name of this._saved.get('clips') as PackedStringArray) {
      const saved: int = this._sources.size();
      const slot: int = name === '' ? saved : table.find_slot(StringName(name));
      this._sources.append(maxi(slot, _FrameLayout.SLOT_STILL));
      if (slot < 0 || lengths.is_empty()) continue;
      this._old_lengths.set(slot, lengths[saved]);
      if (lengths[saved] !== table.lengths[slot] || loop_modes[saved] !== table.loop_modes[slot])
        this._has_changed = true;
    }
    for (const fields of this._saved.get('sequences') as unknown[])
      this._sources.append(fields === null ? _FrameLayout.SLOT_STILL : this._number_sequence(fields as unknown[]));
  }

  _number_sequence(fields: unknown[]): int {
    const sequence: GatSequence = _StateCheck.create_sequence(fields);
    for (const clip of sequence.clips) if (this._table.find_slot(StringName(clip)) < 0) return _FrameLayout.SLOT_STILL;
    return this._table.add_sequence(sequence);
  }

  _number_masks(): void {
    const joints = this._saved.get('joints') as PackedStringArray;
    const places: PackedInt32Array = PackedInt32Array();
    for (const name of this._table.rig._joint_names) places.append(joints.find(name));
    for (const saved of this._saved.get('masks') as unknown[]) {
      const weights: PackedFloat32Array = PackedFloat32Array();
      for (const place of saved === null ? PackedInt32Array() : places)
        weights.append(place < 0 ? 0.0 : (saved as PackedFloat32Array)[place]);
      this._masks.append(saved === null ? -1 : this._table.add_mask(weights));
    }
  }
}
