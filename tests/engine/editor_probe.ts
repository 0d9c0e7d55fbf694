import { GatBaker } from '../../src/bake/gat_baker';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';

/** The root of a scene that the editor opens: bakes a crowd, saves pictures of the 3D viewport, and quits. */
@tool
export class _EditorProbe extends Node3D {
  async _ready(): Promise<void> {
    EditorInterface.set_main_screen_editor('3D');
    await this._save_picture('empty');
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    crowd.character = new GatBaker().bake(load('res://demo/character.glb') as PackedScene);
    crowd.instance_count = 1;
    crowd.autoplay = 'run';
    this.add_child(crowd);
    await this._save_picture('first');
    await this._save_picture('second');
    this.get_tree().quit();
  }

  async _save_picture(name: string): Promise<void> {
    for (const _frame of range(9)) await this.get_tree().process_frame;
    const viewport = EditorInterface.get_editor_viewport_3d(0) as SubViewport;
    ((viewport.get_texture() as ViewportTexture).get_image() as Image).save_png(`res://.godot/${name}.png`);
  }
}
