import { _FrameLayout } from '../../data/frame_layout';
import { GatSequence } from '../../data/gat_sequence';
import { _ClipTable } from '../clip_table';
import { _CrowdState } from '../crowd_state';
import { _SharedRun } from '../graph/shared_run';
import { _Playback } from '../playback';
import { _Player } from '../player';
import { _StateCheck } from './state_check';

/** A crowd's state as bytes: a tag, a version, the size and MD5 of what follows, and a compressed dictionary. */
export class _SavedState extends RefCounted {
  /** Why the bytes cannot be loaded, or an empty string. */
  problem: string = '';
  /** The node's properties that were saved with them. */
  properties: Dictionary = {};
  _saved: Dictionary = {};

  /** The state must have a playback. */
  static encode(state: _CrowdState, node_properties: Dictionary): PackedByteArray {
    return _SavedState.seal(var_to_bytes(_SavedState.describe(state, node_properties)));
  }

  static seal(plain: PackedByteArray): PackedByteArray {
    const packed: PackedByteArray = plain.compress(FileAccess.COMPRESSION_ZSTD);
    const bytes: PackedByteArray = PackedInt32Array([
      _SavedState.TAG,
      _SavedState.VERSION,
      plain.size(),
    ]).to_byte_array();
    bytes.append_array(_SavedState.digest(bytes, packed));
    bytes.append_array(packed);
    return bytes;
  }

  static describe(state: _CrowdState, node_properties: Dictionary): Dictionary {
    const playback: _Playback = state.playback;
    const table: _ClipTable = playback.table;
    const sequences: unknown[] = [];
    for (const source of range(table.clips.size(), table.names.size())) {
      const sequence: GatSequence = table.get_sequence(source);
      sequences.append([sequence.name, sequence.clips, sequence.positions, sequence.speeds]);
    }
    const players: Dictionary<int, PackedFloat64Array> = playback.store.pack_all();
    const saved = {
      properties: node_properties,
      clock: playback.clock,
      transforms: state.placements.current.words,
      looks: state.looks.records.words,
      features: state.looks.features,
      shapes: state.looks.shapes.save(),
      free_ids: state.looks.free_ids,
      switches: state.switch_names,
      joints: table.rig._joint_names,
      clips: PackedStringArray(table.names.slice(0, table.clips.size())),
      sequences: sequences,
      masks: table.masks,
      autoplay: PackedFloat64Array([playback.autoplay.time, playback.autoplay.seconds]),
      players: players,
      graph:
        playback.graph === null ? [] : [table.graph_signature, playback.graph.player.encode(), state.graph_defaults],
      ik_chains: state.ik.names,
      ik_goals: state.ik.records.words,
    };
    return saved as never;
  }

  static digest(head: PackedByteArray, packed: PackedByteArray): PackedByteArray {
    const hashing: HashingContext = new HashingContext();
    hashing.start(HashingContext.HASH_MD5);
    hashing.update(gd.ops.add(head, packed));
    return hashing.finish();
  }

  /** Sets `problem` or `properties`, which are like the node's own. Nothing changes until `restore`. */
  read(bytes: PackedByteArray, state: _CrowdState, node_properties: Dictionary): void {
    const packed: PackedByteArray = bytes.slice(_SavedState.HEAD_BYTES);
    if (bytes.size() <= _SavedState.HEAD_BYTES || bytes.decode_s32(0) !== _SavedState.TAG) {
      this.problem = 'the bytes are not from save_state(). Pass what that returned.';
    } else if (bytes.decode_s32(4) > _SavedState.VERSION) {
      this.problem = `it has format ${bytes.decode_s32(4)}, which is newer than this version of Gat Crowds. Update the add-on.`;
    } else if (bytes.slice(12, _SavedState.HEAD_BYTES) !== _SavedState.digest(bytes.slice(0, 12), packed)) {
      this.problem = `the bytes are cut short or damaged. ${_SavedState.WAY_OUT}`;
    } else if (!this._unpack(packed, bytes.decode_s32(8), _SavedState.describe(state, node_properties))) {
      this.problem = `its content is not a crowd's, or is over ${_SavedState.MOST_BYTES >> 20} MiB. ${_SavedState.WAY_OUT}`;
    } else this.problem = this._find_misfit(state.playback);
  }

  /** `bytes_to_var` makes no objects, so nothing in the bytes can run. */
  _unpack(packed: PackedByteArray, size: int, model: Dictionary): boolean {
    if (size < 4 || size > mini(_SavedState.MOST_BYTES, packed.size() * _SavedState.MOST_INFLATION)) return false;
    const plain: PackedByteArray = packed.decompress(size, FileAccess.COMPRESSION_ZSTD);
    const content = (plain.size() === size ? bytes_to_var(plain) : null) as unknown;
    if (gd.typeof(content as int) !== Variant.Type.TYPE_DICTIONARY || (content as Dictionary).is_typed()) return false;
    const optional = { shapes: [], graph: [], ik_chains: PackedStringArray(), ik_goals: PackedFloat32Array() };
    this._saved = (optional as never as Dictionary).merged(content as Dictionary, true);
    if (!_StateCheck.is_like(this._saved, model)) return false;
    this.properties = this._saved.get('properties') as Dictionary;
    return _StateCheck.is_like(this.properties, model.get('properties') as Dictionary);
  }

  _find_misfit(playback: _Playback): string {
    const graph = this._saved.get('graph') as unknown[];
    if (!graph.is_empty() && str(graph[0] as int) !== playback.table.graph_signature)
      return 'it was saved with a graph that this crowd does not run. Give it the same graph first.';
    const check: _StateCheck = new _StateCheck(this._saved);
    const damage: string = check.find_damage(playback.graph === null ? null : playback.graph.runner.plan);
    if (damage !== '') return `its ${damage} are damaged. ${_SavedState.WAY_OUT}`;
    for (const name of check.list_used_clips()) {
      if (name !== '' && playback.table.find_slot(StringName(name)) < 0)
        return `it plays a clip "${name}" that this character lacks. Load it into a crowd that has that clip.`;
    }
    return '';
  }

  get_clock(): float {
    return this._saved.get('clock') as float;
  }

  /** Call on a state with the saved count and a fresh playback at the saved clock. Clips and joints go by name. */
  restore(state: _CrowdState): void {
    const saved: Dictionary = this._saved;
    state.placements.set_rows(saved.get('transforms') as PackedFloat32Array, 0);
    state.placements.teleport(0, state.placements.current.count);
    state.looks.records.write(0, saved.get('looks') as PackedFloat32Array);
    state.looks.features = state.looks.features | (saved.get('features') as int);
    state.looks.free_ids = saved.get('free_ids') as PackedInt32Array;
    state.looks.shapes.restore(saved.get('shapes') as unknown[]);
    state.looks.move_switches(saved.get('switches') as PackedStringArray, state.switch_names);
    state.ik.restore(saved.get('ik_chains') as PackedStringArray, saved.get('ik_goals') as PackedFloat32Array);

    const playback: _Playback = state.playback;
    const autoplay = saved.get('autoplay') as PackedFloat64Array;
    playback.autoplay.time = autoplay[0];
    playback.autoplay.seconds = autoplay[1];
    playback.follow_autoplay(true);
    const sources: PackedInt32Array = this._restore_sources(playback.table);
    const masks: PackedInt32Array = this._restore_masks(playback.table);
    const players = saved.get('players') as Dictionary<int, PackedFloat64Array>;
    const graph = saved.get('graph') as unknown[];
    if (!graph.is_empty()) {
      (playback.graph as _SharedRun).player = this._restore_player(graph[1] as PackedFloat64Array, sources, masks);
      state.graph_defaults = graph[2] as Dictionary;
    }
    for (const id of players.keys()) {
      const player: _Player = this._restore_player(players.get(id) as PackedFloat64Array, sources, masks);
      player.is_mirrored = player.is_mirrored && playback.table.mirroring !== null;
      // A graph takes the place of the autoplay that it followed.
      if (playback.graph === null || !graph.is_empty() || player.is_commanded) playback.adopt(id, player);
    }
  }

  _restore_player(words: PackedFloat64Array, sources: PackedInt32Array, masks: PackedInt32Array): _Player {
    const player: _Player = new _Player();
    player.decode(words);
    player.source = sources[player.source];
    for (const index of range(player.queue.size())) player.queue[index] = sources[player.queue[index]];
    for (const layer of player.list_layers()) {
      layer.slot = sources[layer.slot];
      if (layer.has_mask()) layer.mask = masks[layer.mask];
    }
    return player;
  }

  /** The present number of each saved clip and sequence, or the still clip's for one that is gone, which nothing shows. */
  _restore_sources(table: _ClipTable): PackedInt32Array {
    const sources: PackedInt32Array = PackedInt32Array();
    for (const name of this._saved.get('clips') as PackedStringArray) {
      sources.append(name === '' ? sources.size() : maxi(table.find_slot(StringName(name)), _FrameLayout.SLOT_STILL));
    }
    for (const fields of this._saved.get('sequences') as unknown[][]) {
      const sequence: GatSequence = _StateCheck.create_sequence(fields);
      let is_whole: boolean = true;
      for (const clip of sequence.clips) is_whole = is_whole && table.find_slot(StringName(clip)) >= 0;
      sources.append(is_whole ? table.add_sequence(sequence) : _FrameLayout.SLOT_STILL);
    }
    return sources;
  }

  _restore_masks(table: _ClipTable): PackedInt32Array {
    const joints = this._saved.get('joints') as PackedStringArray;
    const numbers: PackedInt32Array = PackedInt32Array();
    for (const saved of this._saved.get('masks') as PackedFloat32Array[]) {
      const weights: PackedFloat32Array = PackedFloat32Array();
      for (const name of table.rig._joint_names) weights.append(joints.has(name) ? saved[joints.find(name)] : 0.0);
      numbers.append(table.add_mask(weights));
    }
    return numbers;
  }
}

export namespace _SavedState {
  /** "GatC". */
  export const TAG: int = 1131700551;
  export const VERSION: int = 1;
  export const HEAD_BYTES: int = 28;
  /** Room for the most instances, each with clips of its own. */
  export const MOST_BYTES: int = 1 << 30;
  /** Zstandard packs a block of 128 KiB into four bytes at the least. */
  export const MOST_INFLATION: int = 32768;
  export const WAY_OUT: string = 'Pass all that save_state() returned, unchanged.';
}
