import { _ClipCursor } from '../data/clip_cursor';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { GatSequence } from '../data/gat_sequence';
import { _Mirroring } from '../data/mirroring';
import { _Layer } from './layer';
import { _NumberPool } from './number_pool';
import { _Player } from './player';

/** Numbers everything that can be played on a rig: its clips by slot, then the sequences that have been asked for. */
export class _ClipTable extends RefCounted {
  rig: GatRig;
  /** Null while the rig has it off. The mirrored clips follow the others, in the same order. */
  mirroring: _Mirroring | null;
  clips: GatClip[] = [];
  lengths: PackedFloat64Array = PackedFloat64Array();
  /** As of the last time that playback took note of a change. */
  loop_modes: PackedInt32Array = PackedInt32Array();
  /** Of the clips. */
  names: StringName[] = [];
  /** The masks of overrides and graphs. Each is a weight for each joint, and is its own key. */
  masks: _NumberPool = new _NumberPool();
  /** By name. A sequence's number as a source is its number here, plus the count of the clips. */
  sequences: _NumberPool = new _NumberPool();
  /** Stands for the graph that runs on it, whose words are numbered in a way of its own. Empty with none. */
  graph_signature: string = '';
  _reach: float = 0.0;
  _rig_contents: unknown[];
  _slots: Dictionary<unknown, int> = Dictionary();

  constructor(source: GatRig) {
    super();
    this.rig = source;
    this.mirroring = source._find_mirroring();
    this._rig_contents = this._describe(source);
    for (const _slot of range(_FrameLayout.SLOT_FIRST_CLIP)) this._add_clip(source._still_clip as GatClip);
    for (const clip of source._list_playable()) {
      this._slots.get_or_add(StringName(clip.resource_name), this.clips.size());
      this._add_clip(clip);
    }
  }

  /** Takes another fitting of its rig. Returns false for any other rig, and once this one has been baked again in place. */
  refit(fitted: GatRig): boolean {
    if (fitted._get_original() !== this.rig._get_original() || this._rig_contents !== this._describe(fitted))
      return false;
    this.rig = fitted;
    this._reach = 0.0;
    return true;
  }

  /** A test for a new bake that is cheap enough for every frame. */
  is_outdated(): boolean {
    return this.clips[0] !== this.rig._get_original()._still_clip;
  }

  /** -1 if there is no such clip. */
  find_slot(name: StringName): int {
    return this._slots.get(name, -1);
  }

  /** Numbers a copy of the sequence, so that a queued one is still valid when its turn comes. */
  add_sequence(sequence: GatSequence): int {
    const copy: GatSequence = new GatSequence();
    copy.name = sequence.name;
    copy.clips = sequence.clips.duplicate();
    copy.positions = sequence.positions.duplicate();
    copy.speeds = sequence.speeds.duplicate();
    return this.clips.size() + this.sequences.put(sequence.name, copy);
  }

  get_sequence(source: int): GatSequence {
    return this.sequences.items[source - this.clips.size()] as GatSequence;
  }

  /** Of a clip or a sequence. */
  name_of(source: int): StringName {
    return source < this.names.size() ? this.names[source] : this.get_sequence(source).name;
  }

  add_mask(weights: PackedFloat32Array): int {
    const known: int = this.masks.find_number(weights);
    if (known >= 0) return known;
    const copy: PackedFloat32Array = weights.duplicate();
    return this.masks.put(copy, copy);
  }

  /** A number that is free has a mask of zeros. */
  get_mask(mask: int): PackedFloat32Array {
    if (this.masks.items[mask] !== null) return this.masks.items[mask] as PackedFloat32Array;
    const zeros: PackedFloat32Array = PackedFloat32Array();
    zeros.resize(this.rig._parents.size());
    return zeros;
  }

  /** How many masks and sequences it holds. */
  count_added(): int {
    return this.masks.count() + this.sequences.count();
  }

  create_layer(slot: int): _Layer {
    const layer: _Layer = new _Layer();
    layer.slot = slot;
    layer.loop_mode = this.loop_modes[slot];
    return layer;
  }

  /** The slot of a clip's mirror image. Mirroring must be on. */
  reflect_slot(slot: int): int {
    const count: int = this.rig._clips.size();
    if (slot < _FrameLayout.SLOT_FIRST_CLIP) return slot;
    return slot < _FrameLayout.SLOT_FIRST_CLIP + count ? slot + count : slot - count;
  }

  /** What a mirrored instance shows for a layer: a copy, with its clip and its mask reflected. */
  reflect(layer: _Layer): _Layer {
    const copy: _Layer = new _Layer();
    copy.copy(layer);
    copy.weight = layer.weight;
    copy.slot = this.reflect_slot(layer.slot);
    if (layer.has_mask()) copy.mask = this.add_mask((this.mirroring as _Mirroring).swap(this.get_mask(layer.mask)));
    return copy;
  }

  /** The layers that pose a player at its time `now`, with their weights set. */
  list_shown(player: _Player, now: float): _Layer[] {
    const layers: _Layer[] = player.weigh_layers(now);
    if (player.is_mirrored) for (const index of range(layers.size())) layers[index] = this.reflect(layers[index]);
    return layers;
  }

  /** Sections a second, at a speed of 1 for the instance. */
  frequency_of(layer: _Layer): float {
    return layer.slot === _FrameLayout.SLOT_STILL ? 0.0 : layer.speed / (this.lengths[layer.slot] * layer.span);
  }

  /** Twice as far as any clip takes the skin from the origin, which leaves room for blends and larger meshes. */
  find_reach(): float {
    if (this._reach === 0.0)
      for (const clip of this.clips) this._reach = maxf(this._reach, 2.0 * this.rig._find_reach(clip));
    return this._reach;
  }

  /** One of the layout's INTERPOLATION_ values. */
  interpolation_of(slot: int): int {
    return _ClipCursor.choose_interpolation(this.clips[slot].interpolation, this.loop_modes[slot]);
  }

  _describe(source: GatRig): unknown[] {
    const contents: unknown[] = [source._still_clip, source.get_joint_names(), hash(source._rest_poses)];
    for (const clip of source._list_playable()) contents.append([clip, clip.resource_name, clip.length]);
    return contents;
  }

  _add_clip(clip: GatClip): void {
    this.clips.append(clip);
    this.names.append(StringName(clip.resource_name));
    this.lengths.append(clip.length);
    this.loop_modes.append(clip.loop_mode);
  }
}
