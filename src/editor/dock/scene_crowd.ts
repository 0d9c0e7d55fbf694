import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { GatGridPlacement } from '../../nodes/placement/gat_grid_placement';
import { _Guesses } from './guesses';
import { _SceneAdder } from './scene_adder';
import { _StageOffer } from './stage_offer';
import { _ViewportFramer } from './viewport_framer';

/** Puts a ready crowd into the open scene, or into a new one. */
export class _SceneCrowd extends RefCounted {
  /** It plays the variation's clips, or else the selected one if that loops, and the view turns to it. */
  static add(character: GatCharacter, selected: GatClip | null, offer: _StageOffer): void {
    const crowd: GatMultiMeshInstance3D = _SceneCrowd._create(character, selected);
    _SceneAdder.add(crowd, 'Add Crowd');
    const figure: AABB = character._get_played_rig()._find_bounds();
    let box: AABB = gd.ops.mul(crowd.get_instance_transform(0), figure);
    for (const id of range(_SceneCrowd.COUNT)) box = box.merge(gd.ops.mul(crowd.get_instance_transform(id), figure));
    box = gd.ops.mul(crowd.global_transform, box);
    _ViewportFramer.frame(box);
    offer.offer(crowd, box);
  }

  static _create(character: GatCharacter, selected: GatClip | null): GatMultiMeshInstance3D {
    const rig: GatRig = character.rig as GatRig;
    const size: Vector3 = character._get_played_rig()._find_bounds().size;
    const grid: GatGridPlacement = new GatGridPlacement();
    const spacing: float = maxf(size.x, maxf(size.y * 0.7, size.z)) * 1.1;
    const step: float = pow(10.0, floorf(log(maxf(spacing, 0.001)) / log(10.0)) - 1.0);
    grid.spacing = gd.ops.mul(Vector2.ONE, maxf(snappedf(spacing, step), 0.001));
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    const file: string = character.resource_path.get_slice('::', 0).get_file();
    const stem: string = character.is_built_in() ? character.resource_name : file;
    crowd.name = StringName(`${stem.get_basename().trim_suffix('.crowd').to_pascal_case()}Crowd`.validate_node_name());
    crowd.character = character;
    crowd.instance_count = _SceneCrowd.COUNT;
    crowd.placement = grid;
    crowd.autoplay = StringName(_SceneCrowd._choose_clip(rig, selected));
    crowd.autoplay_clips = character._list_weighted_clips();
    crowd.rand_anim_offset = true;
    return crowd;
  }

  static _choose_clip(rig: GatRig, selected: GatClip | null): string {
    if (selected !== null && selected.loop_mode !== Animation.LOOP_NONE) return selected.resource_name;
    const loops: PackedStringArray = PackedStringArray();
    const lengths: PackedFloat64Array = PackedFloat64Array();
    for (const clip of rig._clips) {
      if (clip.loop_mode === Animation.LOOP_NONE) continue;
      loops.append(clip.resource_name);
      lengths.append(clip.length);
    }
    const opening: string = _Guesses.find_opening_clip(loops, lengths);
    return opening === '' && selected !== null ? selected.resource_name : opening;
  }
}

export namespace _SceneCrowd {
  export const COUNT: int = 100;
}
