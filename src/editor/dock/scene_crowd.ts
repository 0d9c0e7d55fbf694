import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { GatGridPlacement } from '../../nodes/placement/gat_grid_placement';
import { _Guesses } from './guesses';
import { _SceneAdder } from './scene_adder';

/** Puts a ready crowd into the open scene, or into a new one. */
export class _SceneCrowd extends RefCounted {
  /** It plays the selected clip if that loops. */
  static add(character: GatCharacter, selected: GatClip | null): void {
    _SceneAdder.add(_SceneCrowd._create(character, selected), 'Add Crowd');
  }

  static _create(character: GatCharacter, selected: GatClip | null): GatMultiMeshInstance3D {
    const rig: GatRig = character.rig as GatRig;
    const size: Vector3 = character._get_played_rig()._find_bounds().size;
    const grid: GatGridPlacement = new GatGridPlacement();
    const spacing: float = maxf(size.x, maxf(size.y * 0.7, size.z)) * 1.1;
    const step: float = pow(10.0, floorf(log(maxf(spacing, 0.001)) / log(10.0)) - 1.0);
    grid.spacing = gd.ops.mul(Vector2.ONE, maxf(snappedf(spacing, step), 0.001));
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    crowd.name = StringName(`${character.resource_name.get_basename().to_pascal_case()}Crowd`.validate_node_name());
    crowd.character = character;
    crowd.instance_count = _SceneCrowd.COUNT;
    crowd.placement = grid;
    crowd.autoplay = StringName(_SceneCrowd._choose_clip(rig, selected));
    crowd.rand_anim_offset = true;
    return crowd;
  }

  static _choose_clip(rig: GatRig, selected: GatClip | null): string {
    if (selected !== null && selected.loop_mode !== Animation.LOOP_NONE) return selected.resource_name;
    const loops: PackedStringArray = PackedStringArray();
    for (const clip of rig._clips) if (clip.loop_mode !== Animation.LOOP_NONE) loops.append(clip.resource_name);
    if (loops.is_empty()) return selected === null ? '' : selected.resource_name;
    const idle: string = _Guesses.find_clip(loops, 'idle walk');
    return idle === '' ? loops[0] : idle;
  }
}

export namespace _SceneCrowd {
  export const COUNT: int = 100;
}
