import { _Widgets } from '../dock/widgets';
import { _FolderDrop } from './folder_drop';
import { _FolderList } from './folder_list';
import { _SceneList } from './scene_list';

/** The Mesh Sequences dock: those in a folder beside those in the scene. It needs no character. */
export class _SequenceDock extends EditorDock {
  constructor() {
    super();
    this.name = StringName('MeshSequences');
    this.title = 'Mesh Sequences';
    this.layout_key = 'GatMeshSequences';
    this.icon_name = StringName('MeshInstance3D');
    this.default_slot = EditorDock.DOCK_SLOT_BOTTOM;
    this.available_layouts = EditorDock.DOCK_LAYOUT_HORIZONTAL | EditorDock.DOCK_LAYOUT_FLOATING;
    this.custom_minimum_size = Vector2(0, _Widgets.scaled(200));
    const halves: HSplitContainer = new HSplitContainer();
    const folder_list: _FolderList = new _FolderList();
    halves.add_child(_Widgets.expand(folder_list));
    const scene_list: Control = _Widgets.expand(new _SceneList());
    scene_list.size_flags_stretch_ratio = 1.4;
    halves.add_child(scene_list);
    this.add_child(halves);
    const drop: _FolderDrop = new _FolderDrop();
    drop.dropped.connect(folder_list.open);
    this.add_child(drop);
  }
}
