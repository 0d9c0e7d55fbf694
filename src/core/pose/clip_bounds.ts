import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _Layer } from '../play/layer';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';

/** How far each clip takes the skin, in the character's space. */
export class _ClipBounds extends RefCounted {
  /** By slot. */
  boxes: PackedFloat32Array = PackedFloat32Array();
  _stage: _Stage;
  _held_box: PackedFloat32Array = PackedFloat32Array();

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this._held_box.resize(_Layout.BOX_WORDS);
  }

  reset(new_boxes: PackedFloat32Array): void {
    this.boxes.clear();
    this.boxes.append_array(new_boxes);
  }

  /** Sets `box` to hold the origin and every clip that any instance has, and its mirror image. */
  measure_used(autoplay_slots: PackedInt32Array, box: _Box): void {
    const uses: PackedInt32Array = this._stage.players.layers.uses;
    box.reset(0.0);
    box.merge(this.boxes, _FrameLayout.SLOT_STILL);
    if (this._stage.held.capacity > 0) {
      this._stage.held.box.write(this._held_box, 0);
      box.merge(this._held_box, 0);
    }
    for (const slot of autoplay_slots) box.merge(this.boxes, slot);
    for (const slot of range(uses.size())) {
      if (uses[slot] === 0) continue;
      box.merge(this.boxes, slot);
      if (this._stage.clips.mirrored_count > 0) box.merge(this.boxes, this._stage.clips.reflect_slot(slot));
    }
  }

  /** Sets `box` to hold the origin and all the clips that a player has. Returns how many layers it has. */
  measure(player: int, box: _Box): int {
    const players: _Players = this._stage.players;
    const tags: PackedInt32Array = players.layers.tags;
    const is_mirrored: boolean = players.has_flag(player, _Player.IS_MIRRORED);
    let layer: int = players.tags[player + _Player.FIRST];
    const place: int = this._stage.held.find_place(players.tags[player + _Player.ID]);
    let layer_count: int = 0;
    box.reset(0.0);
    while (layer !== _Layer.NONE) {
      const slot: int = tags[layer + _Layer.SLOT];
      if (place >= 0 && players.layers.is_held(layer))
        box.merge_at(this._stage.held.words, place * this._stage.held.pose_words + _FrameLayout.HELD_BOX);
      else box.merge(this.boxes, is_mirrored ? this._stage.clips.reflect_slot(slot) : slot);
      layer_count += 1;
      layer = tags[layer + _Layer.NEXT];
    }
    return layer_count;
  }
}
