import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _Mirroring } from '../../data/mirroring';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _BakeQueue } from '../baking/bake_queue';
import { _Widgets } from '../dock/widgets';
import { _ClipRenames } from './clip_renames';
import { _CrowdClips } from './crowd_clips';
import { _UnsavedScenes } from './unsaved_scenes';

/**
 * Has the crowds of open scenes follow a clip that was renamed, and tells of those that play one that is gone. It acts as
 * the bake lands, so that undo, redo and a bake that fails need nothing of their own.
 */
export class _SceneFollower extends Node {
  _queue: _BakeQueue;
  _unsaved: _UnsavedScenes;

  constructor(queue: _BakeQueue, plugin: EditorPlugin) {
    super();
    this._queue = queue;
    this._unsaved = new _UnsavedScenes(plugin);
    queue.replaced.connect(this._follow);
  }

  /** Empty unless a rename has changed the scene since it was saved. */
  describe_unsaved(scene: string): string {
    this._queue.finish_renames();
    return this._unsaved.has(scene) ? `Crowds in ${scene} follow a renamed clip. Save the scene to keep that.` : '';
  }

  shut_down(): void {
    this._unsaved.hand_over();
  }

  _follow(character: GatCharacter, former: PackedStringArray, renames: _ClipRenames): void {
    const present: PackedStringArray = (character.rig as GatRig).get_clip_names();
    if (!renames.is_empty()) this._rename(character, renames);
    const gone: PackedStringArray = PackedStringArray();
    for (const clip of former) if (!present.has(clip) && !renames.names.has(clip)) gone.append(clip);
    if (!gone.is_empty()) this._report_gone(character, gone);
  }

  _rename(character: GatCharacter, renames: _ClipRenames): void {
    const others: Resource[] = [];
    for (const root of EditorInterface.get_open_scene_roots()) {
      for (const node of this._list_players(root))
        if (node.get('character') !== character) others.append_array(_CrowdClips.list_parts(node));
    }
    const clips: _CrowdClips = new _CrowdClips(renames, others);
    for (const root of EditorInterface.get_open_scene_roots()) {
      for (const crowd of this._list_players(root))
        if (crowd.get('character') === character && clips.rename_in(crowd)) this._unsaved.mark(root);
    }
    if (clips.has_copied)
      _Widgets.tell(
        'A graph or sequence that names the renamed clip also plays other models, so the crowd now has a copy of its own.',
      );
    for (const resource of clips.edited)
      if (!resource.is_built_in())
        _Widgets.tell(`${resource.resource_path} now has the new clip name, for every scene that uses it.`);
    const closed: PackedStringArray = this._list_closed_users(character.resource_path, this._get_project_folder());
    if (!closed.is_empty()) {
      const names: string = '", "'.join(PackedStringArray(renames.names.keys()));
      _Widgets.tell(
        `Scenes that are not open keep the clip name "${names}". Check the crowds in ${', '.join(closed)}.`,
      );
    }
  }

  _report_gone(character: GatCharacter, gone: PackedStringArray): void {
    for (const root of EditorInterface.get_open_scene_roots()) {
      for (const crowd of this._list_players(root)) {
        if (crowd.get('character') !== character) continue;
        const played: PackedStringArray = _CrowdClips.list_played(crowd);
        const place: string = root.scene_file_path === '' ? 'the new scene' : root.scene_file_path.get_file();
        for (const clip of gone) {
          if (!played.has(clip) && !played.has(_Mirroring.PREFIX + clip)) continue;
          const cause: string = `${character.resource_path.get_file()} no longer has "${clip}"`;
          _Widgets.tell(
            `${cause}, which ${crowd.name} in ${place} plays. Bring the clip back, or give that crowd another.`,
          );
        }
      }
    }
  }

  /** Crowds and AnimationTrees. An empty tab has no root. */
  _list_players(root: Node | null): Node[] {
    const players: Node[] = [];
    if (root === null) return players;
    const nodes: Node[] = root.find_children('*', '', true, false);
    nodes.append(root);
    for (const node of nodes)
      if (node instanceof GatMultiMeshInstance3D || node instanceof AnimationTree) players.append(node);
    return players;
  }

  _get_project_folder(): EditorFileSystemDirectory {
    return (
      EditorInterface.get_resource_filesystem() as EditorFileSystem
    ).get_filesystem() as EditorFileSystemDirectory;
  }

  _list_closed_users(character: string, folder: EditorFileSystemDirectory): PackedStringArray {
    const scenes: PackedStringArray = PackedStringArray();
    const references: string[] = [character, ResourceUID.path_to_uid(character)];
    for (const file of range(folder.get_file_count())) {
      const path: string = folder.get_file_path(file);
      if (!['tscn', 'scn'].has(path.get_extension()) || EditorInterface.get_open_scenes().has(path)) continue;
      for (const dependency of ResourceLoader.get_dependencies(path))
        if (references.has(dependency.get_slice('::', 0)) && !scenes.has(path)) scenes.append(path);
    }
    for (const index of range(folder.get_subdir_count()))
      scenes.append_array(this._list_closed_users(character, folder.get_subdir(index) as EditorFileSystemDirectory));
    return scenes;
  }
}
