import { _BlendShapes } from '../../data/blend_shapes';
import { _FrameLayout } from '../../data/frame_layout';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _Names } from '../../data/names';
import { _BlendSettings } from '../blend_settings';
import { _ClipTable } from '../clip_table';
import { _Layer } from '../layer';
import { _Player } from '../player';
import { _Plan } from './plan';
import { _Program } from './program';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** Runs a graph on one rig: turns a player's words into layers that hold until its next wake. */
export class _Runner extends RefCounted {
  /** Why the rig cannot play the graph, or an empty string. */
  problem: string = '';
  program: _Program;
  plan: _Plan;
  /** How often it has worked a player out. */
  evaluations: int = 0;
  _table: _ClipTable;
  _settings: _BlendSettings;
  _walk: _Walk;
  _joint_groups: PackedInt64Array = PackedInt64Array();
  // By set of groups.
  _masks: Dictionary<int, int> = {};

  constructor(converted: _Program, table: _ClipTable, settings: _BlendSettings) {
    super();
    this.program = converted;
    this.plan = converted.plan;
    this._table = table;
    this._settings = settings;
    this._walk = new _Walk(table);
    this._walk.filters = this.plan.filters;
    for (const clip of converted.clips) if (this.problem === '') this.problem = clip.bind(table);
    this._group_joints();
  }

  /** Brings the player's words up to its time `now`, and replaces its current layers. */
  evaluate(player: _Player, now: float): void {
    this.evaluations += 1;
    const walk: _Walk = this._walk;
    const words: PackedFloat64Array = player.graph_words;
    this.catch_up(player, now);
    walk.words = words;
    walk.now = now;
    walk.least_heard = this._settings.event_weight_threshold;
    walk.sought.clear();
    const speed: float = player.speed * this._settings.direction;
    const full: PackedFloat64Array = _Weights.create_full(this.plan.all_groups);
    for (const round of range(_Runner.MOST_WALKS)) {
      for (const clock of this.plan.clocks) words[clock + 1] = 0.0;
      walk.layers = [];
      walk.wait = INF;
      walk.switches = 0;
      walk.may_switch = round < _Runner.MOST_WALKS - 1;
      const seek: float = words[_Walk.SEEK];
      words[_Walk.SEEK] = _Walk.NO_SEEK;
      this.program.root.visit(walk, speed, seek, full, 0);
      if (walk.switches === 0) break;
    }
    player.graph_wake = now + walk.wait;
    for (const layer of walk.layers) this._finish(layer, player.current);
    player.current = walk.layers;
    this._complete(player);
    player.source = player.find_leader(now).slot;
  }

  /** Moves the clocks among a player's words on. */
  catch_up(player: _Player, now: float): void {
    const words: PackedFloat64Array = player.graph_words;
    const elapsed: float = now - player.graph_time;
    if (elapsed > 0.0) for (const clock of this.plan.clocks) words[clock] += words[clock + 1] * elapsed;
    player.graph_time = now;
  }

  /** The slots of the clips that reach their ends at this moment. */
  static list_finished(player: _Player, now: float): PackedInt32Array {
    const slots: PackedInt32Array = PackedInt32Array();
    let last_clip: float = -1.0;
    for (const layer of player.current) {
      if (layer.position !== last_clip && layer.find_end() <= now + _Walk.NEAR) slots.append(layer.slot);
      last_clip = layer.position;
    }
    return slots;
  }

  /** The masks that it has handed out, and may hand out again. */
  list_masks(): PackedInt32Array {
    return PackedInt32Array(this._masks.values());
  }

  _finish(layer: _Layer, earlier: _Layer[]): void {
    const walk: _Walk = this._walk;
    const rate: float = layer.fade_to;
    if (rate === 0.0) layer.fade_to = layer.fade_from;
    else
      layer.fade(walk.now, layer.fade_from, layer.fade_from + rate * walk.wait, walk.wait, _FrameLayout.EASING_LINEAR);
    const is_whole: boolean = layer.mask === this.plan.all_groups && layer.fade_from === 1.0 && rate === 0.0;
    // One whole clip is as cheap to pose as if it were played.
    if (is_whole && walk.layers.size() === 1) layer.mask = 0;
    else {
      layer.graph_flags = layer.graph_flags | _FrameLayout.FLAG_GRAPH;
      layer.mask = this._find_mask(layer.mask);
    }
    if (layer.stage === _Layer.STAGE_STOPPED || walk.sought.has(int(layer.position))) return;
    // Each event is reported exactly once, however often the layers are replaced.
    for (const old of earlier) {
      if (old.position !== layer.position || old.stage === _Layer.STAGE_STOPPED) continue;
      layer.cue = old.cue;
      layer.heading = old.heading;
      layer.is_fresh = old.is_fresh;
      layer.set_rate(layer.rate, 0.0);
    }
  }

  /** A graph that plays nothing shows the rest pose, and a lone layer would be taken for a whole clip. */
  _complete(player: _Player): void {
    if (player.current.is_empty()) {
      const nothing: _Layer = new _Layer();
      nothing.graph_flags = _FrameLayout.FLAG_GRAPH;
      nothing.mask = this._find_mask(_Weights.UNTRACKED);
      player.current.append(nothing);
    }
    if (player.current.size() === 1 || !player.outgoing.is_empty()) player.hold_graph_share();
  }

  _find_mask(groups: int): int {
    if (!this._masks.has(groups)) {
      const weights: PackedFloat32Array = PackedFloat32Array();
      for (const group of this._joint_groups) weights.append(float((group & groups) !== 0));
      this._masks.set(groups, this._table.add_mask(weights));
    }
    return this._masks.get(groups);
  }

  /** A group counts as tracked if the source has any track in it, as a method's or a material's. */
  _group_joints(): void {
    const rig: GatRig = this._table.rig;
    const walk: _Walk = this._walk;
    this._joint_groups.resize(rig._parents.size());
    this._joint_groups.fill(_Weights.UNFILTERED);
    for (const track of this.plan.track_groups.keys()) {
      const joint: int = this._find_joint(track);
      if (joint >= 0) this._joint_groups[joint] = this.plan.track_groups.get(track);
      // The first format does not say which other tracks there are.
      else if (rig.format_version === 1) walk.tracked_groups = walk.tracked_groups | this.plan.track_groups.get(track);
    }
    for (const track of rig._other_tracks)
      walk.tracked_groups = walk.tracked_groups | this.plan.track_groups.get(track, _Weights.UNFILTERED);
    for (const joint of range(this._joint_groups.size())) {
      if (this._is_tracked(joint)) walk.tracked_groups = walk.tracked_groups | this._joint_groups[joint];
      else this._joint_groups[joint] = _Weights.UNTRACKED;
    }
  }

  /** The joint that a track of a filter moves, or -1. */
  _find_joint(track: string): int {
    const rig: GatRig = this._table.rig;
    const node: string = track.get_slice(':', 0);
    const name: string = track.substr(node.length() + 1);
    const shape: string = _BlendShapes.name_joint(node.get_file(), name.trim_prefix(_BlendShapes.PROPERTY_PREFIX));
    if (name !== '' && rig._joint_names.has(shape)) return rig._joint_names.find(shape);
    const bone: int = name === '' ? -1 : rig._find_owned_joint(node.get_file(), name);
    if (bone >= 0 || (name !== '' && !_Names.PLACING_PROPERTIES.has(name.get_slice(':', 0)))) return bone;
    return rig._find_owned_joint(node.get_base_dir().get_file(), node.get_file());
  }

  _is_tracked(joint: int): boolean {
    for (const clip of this._table.clips) if ((clip._entry_of(joint) & _Layout.ENTRY_TRACKED) !== 0) return true;
    return this._table.rig._vertex_frame_count > 0;
  }
}

export namespace _Runner {
  /** States that lead to each other with no wait would switch for ever. They stop where this many walks leave them. */
  export const MOST_WALKS: int = 32;
}
