import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';

/** The first dozen characters of a crowd, side by side in rows, so that none hides another. */
export class _PreviewSamples extends Node {
  crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
  // What the last layout was made for.
  _terms: unknown[] = [];
  _sheet: Vector2 = Vector2.ONE;
  _centres: Vector2[] = [];

  constructor() {
    super();
    this.crowd.instance_count = _PreviewSamples.COUNT;
    this.crowd.rand_anim_offset = true;
    this.crowd.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL;
    this.add_child(this.crowd);
  }

  /** They play the clips that the variation weighs, or else `clip`. Null shows nothing, and costs nothing. */
  show_character(character: GatCharacter | null, clip: string): void {
    if (character !== this.crowd.character) {
      this.crowd.autoplay_clips = PackedStringArray();
      this.crowd.character = character;
    }
    if (character === null) return;
    const clips: PackedStringArray = character._list_weighted_clips();
    if (clips.is_empty() && (character.rig as GatRig).has_clip(StringName(clip))) clips.append(clip);
    if (clips !== this.crowd.autoplay_clips) this.crowd.autoplay_clips = clips;
  }

  /** Fits them to a picture of this shape, each turned by `facing`. Returns the size of the sheet, which is centred on the origin. */
  lay_out(picture: Vector2, facing: Basis): Vector2 {
    const character: GatCharacter = this.crowd.character as GatCharacter;
    const largest: float = character.variation === null ? 1.0 : character.variation.size_range.y;
    const terms: unknown[] = [character, largest, this.crowd.autoplay_clips, picture, facing];
    if (terms === this._terms) return this._sheet;
    this._terms = terms;
    const box: AABB = gd.ops.mul(
      Transform3D(Basis.from_scale(gd.ops.mul(Vector3.ONE, largest)), Vector3.ZERO),
      this._find_bounds(character._get_played_rig()),
    );
    // The same for every turn, so that the figures keep their size while dragged round. Few fill the sides of their box.
    const cell: Vector2 = Vector2((box.size.x + box.size.z) * 0.42, box.size.y).max(Vector2(0.0001, 0.0001));
    const columns: int = this._count_columns(cell, picture);
    const rows: int = ceili(float(_PreviewSamples.COUNT) / columns);
    const zoom: float = maxf((cell.x * columns) / picture.x, (cell.y * rows) / picture.y);
    this._sheet = gd.ops.mul(picture, zoom * 1.04);
    this._centres.clear();
    for (const id of range(_PreviewSamples.COUNT)) {
      const across: float = (((id % columns) + 0.5) / columns - 0.5) * picture.x * zoom;
      const up: float = (0.5 - (floorf(float(id) / columns) + 0.5) / rows) * picture.y * zoom;
      const origin: Vector3 = gd.ops.sub(Vector3(across, up, 0.0), gd.ops.mul(facing, box.get_center()));
      this.crowd.set_instance_transform(id, Transform3D(facing, origin));
      this._centres.append(Vector2(across, up));
    }
    return this._sheet;
  }

  /** The one in whose part of the sheet a point lies. */
  find_nearest(point: Vector3): int {
    const flat: Vector2 = Vector2(point.x, point.y);
    let nearest: int = 0;
    for (const id of range(this._centres.size()))
      if (flat.distance_to(this._centres[id]) < flat.distance_to(this._centres[nearest])) nearest = id;
    return nearest;
  }

  /** As many as show the figures largest. */
  _count_columns(cell: Vector2, picture: Vector2): int {
    let best: int = 1;
    let best_scale: float = 0.0;
    for (const columns of [2, 3, 4, 6, 12]) {
      const scale: float = minf(
        picture.x / (cell.x * columns),
        (picture.y * columns) / (cell.y * _PreviewSamples.COUNT),
      );
      if (scale > best_scale) best = columns;
      best_scale = maxf(best_scale, scale);
    }
    return best;
  }

  _find_bounds(rig: GatRig): AABB {
    let box: AABB = AABB();
    for (const clip of this.crowd.autoplay_clips) {
      const bounds: AABB = rig._find_bounds(rig.get_clip(StringName(clip)));
      box = box.has_surface() ? box.merge(bounds) : bounds;
    }
    return box.has_surface() ? box : rig._find_bounds();
  }
}

export namespace _PreviewSamples {
  export const COUNT: int = 12;
}
