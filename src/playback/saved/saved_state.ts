import { GatSequence } from '../../data/gat_sequence';
import { _ClipTable } from '../clip_table';
import { _CrowdState } from '../crowd_state';
import { _Playback } from '../playback';
import { _SavedPlayers } from './saved_players';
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
    state.playback.sweep();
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
    for (const value of table.sequences.items) {
      const sequence = value as GatSequence | null;
      sequences.append(sequence === null ? null : [sequence.name, sequence.clips, sequence.positions, sequence.speeds]);
    }
    const players: Dictionary<int, PackedFloat64Array> = playback.store.pack_all();
    const saved = {
      properties: node_properties,
      clock: playback.clock,
      transforms: state.core.read_rows(state.core.get_count()),
      looks: state.core.read_looks(),
      features: state.core.get_features(),
      shapes: state.shapes.save(),
      free_ids: state.core.list_free_ids(),
      groups: state.core.read_groups(),
      switches: state.switch_names,
      joints: table.rig._joint_names,
      clips: PackedStringArray(table.names),
      lengths: table.lengths,
      loop_modes: table.loop_modes,
      sequences: sequences,
      masks: table.masks.items,
      autoplay: PackedFloat64Array([playback.autoplay.time, playback.autoplay.seconds]),
      players: players,
      graph:
        playback.graph === null ? [] : [table.graph_signature, playback.graph.player.encode(), state.graph_defaults],
      event_weight_threshold: state.settings.event_weight_threshold,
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
    } else this.problem = this._find_misfit(state);
  }

  /** `bytes_to_var` makes no objects, so nothing in the bytes can run. */
  _unpack(packed: PackedByteArray, size: int, model: Dictionary): boolean {
    if (size < 4 || size > mini(_SavedState.MOST_BYTES, packed.size() * _SavedState.MOST_INFLATION)) return false;
    const plain: PackedByteArray = packed.decompress(size, FileAccess.COMPRESSION_ZSTD);
    const content = (plain.size() === size ? bytes_to_var(plain) : null) as unknown;
    if (gd.typeof(content as int) !== Variant.Type.TYPE_DICTIONARY || (content as Dictionary).is_typed()) return false;
    const optional = {
      shapes: [],
      graph: [],
      groups: PackedInt64Array(),
      ik_chains: PackedStringArray(),
      ik_goals: PackedFloat32Array(),
      lengths: PackedFloat64Array(),
      loop_modes: PackedInt32Array(),
      event_weight_threshold: float(1),
    };
    this._saved = (optional as never as Dictionary).merged(content as Dictionary, true);
    if (!_StateCheck.is_like(this._saved, model)) return false;
    this.properties = this._saved.get('properties') as Dictionary;
    return _StateCheck.is_like(this.properties, model.get('properties') as Dictionary);
  }

  _find_misfit(state: _CrowdState): string {
    const playback: _Playback = state.playback;
    const graph = this._saved.get('graph') as unknown[];
    if (!graph.is_empty() && str(graph[0] as int) !== playback.table.graph_signature)
      return 'it was saved with a graph that this crowd does not run. Give it the same graph first.';
    const check: _StateCheck = new _StateCheck(this._saved, state.core);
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
    state.core.set_rows(saved.get('transforms') as PackedFloat32Array, 0, true);
    state.core.teleport(0, state.core.get_count());
    const free_ids: PackedInt32Array = saved.get('free_ids') as PackedInt32Array;
    state.core.restore_looks(
      saved.get('looks') as PackedFloat32Array,
      free_ids,
      saved.get('groups') as PackedInt64Array,
    );
    state.core.add_features(saved.get('features') as int);
    state.shapes.restore(saved.get('shapes') as unknown[]);
    state.move_switches(saved.get('switches') as PackedStringArray);
    state.ik.restore(saved.get('ik_chains') as PackedStringArray, saved.get('ik_goals') as PackedFloat32Array);

    const playback: _Playback = state.playback;
    const autoplay = saved.get('autoplay') as PackedFloat64Array;
    playback.autoplay.time = autoplay[0];
    playback.autoplay.seconds = autoplay[1];
    playback.follow_autoplay(true);
    new _SavedPlayers(saved, playback, state.settings).restore();
    // A graph has worked out ahead which clips are heard.
    if (saved.get('event_weight_threshold') !== state.settings.event_weight_threshold) playback.wake_graphs();
    const graph = saved.get('graph') as unknown[];
    if (!graph.is_empty()) state.graph_defaults = graph[2] as Dictionary;
  }
}

export namespace _SavedState {
  /** "GatC". */
  export const TAG: int = 1131700551;
  export const VERSION: int = 2;
  export const HEAD_BYTES: int = 28;
  /** Room for the most instances, each with clips of its own. */
  export const MOST_BYTES: int = 1 << 30;
  /** Zstandard packs a block of 128 KiB into four bytes at the least. */
  export const MOST_INFLATION: int = 32768;
  export const WAY_OUT: string = 'Pass all that save_state() returned, unchanged.';
}
