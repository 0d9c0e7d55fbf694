import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { GatGridPlacement } from '../../nodes/placement/gat_grid_placement';
import { _Guesses } from './guesses';

/** Puts a ready crowd into the open scene, or into a new one. */
export class _SceneCrowd extends RefCounted {
  /** It plays the selected clip if that loops. */
  static add(character: GatCharacter, selected: GatClip | null): void {
    const crowd: GatMultiMeshInstance3D = _SceneCrowd._create(character, selected);
    if (EditorInterface.get_edited_scene_root() === null) {
      const world: Node3D = new Node3D();
      world.name = StringName('Node3D');
      EditorInterface.add_root_node(world);
    }
    const root: Node = EditorInterface.get_edited_scene_root() as Node;
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action('Add Crowd', UndoRedo.MERGE_DISABLE, root);
    history.add_do_method(root, 'add_child', crowd, true);
    history.add_do_method(crowd, 'set_owner', root);
    history.add_do_reference(crowd);
    history.add_undo_method(root, 'remove_child', crowd);
    history.commit_action();
    const selection: EditorSelection = EditorInterface.get_selection() as EditorSelection;
    selection.clear();
    selection.add_node(crowd);
    EditorInterface.set_main_screen_editor('3D');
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
    // As the Create Node dialog does, so that the class is not taken for a script of the user's own.
    crowd.set_meta('_custom_type_script', ResourceUID.path_to_uid((crowd.get_script() as Script).resource_path));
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
