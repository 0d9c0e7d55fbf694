import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { createEditorProject, Editor } from '../support/editor.ts';
import { GpuState } from '../support/gpu.ts';
import { place, toRows, upTo } from '../support/math.ts';
import { vector3 } from '../support/variant.ts';
import { View } from './view.ts';

const editor = new Editor();
afterAll(() => editor.stop());

test("the editor's view hides and uncovers instances, a previewed camera too, and the scene saves no compositor", async () => {
  const project = createEditorProject('occlusion');
  expect(listComplaints(await importProject(project))).toEqual([]);
  editor.open(project, { renders: true });
  const root = editor.create('Node3D', { name: 'Town' });
  editor.api.add_root_node(root);
  const add = (node) => Object.assign(editor.add(node, root), { owner: root });
  const view = new View(editor);
  view.zoomOut(20);
  const character = bake(editor, 'res://models/soldier.glb');
  const crowd = add(createCrowd(editor, character, { instance_count: 4, occlusion_culling_enabled: true }));
  crowd.set_instance_transforms(Float32Array.from(upTo(4).flatMap((id) => toRows(place([id - 1.5, 0, 0])))));
  const house = add(editor.create('MeshInstance3D', { mesh: editor.create('BoxMesh', { size: vector3(12, 12, 12) }) }));
  const camera = add(editor.create('Camera3D', { position: vector3(0, 1, 4) }));
  const listDrawn = (frames) => {
    for (const _frame of upTo(frames)) editor.singleton('RenderingServer').force_draw();
    return new GpuState(editor, crowd).drawn();
  };
  editor.frames(3);
  expect(listDrawn(3)).toEqual([]);
  house.hide();
  expect(listDrawn(1)).toEqual([0, 1, 2, 3]);
  house.show();
  expect(listDrawn(2)).toEqual([]);
  // As the Preview box does. This camera is inside the house.
  const server = editor.singleton('RenderingServer');
  server.viewport_attach_camera(view.viewport.get_viewport_rid(), camera.get_camera_rid());
  expect(listDrawn(1)).toEqual([0, 1, 2, 3]);
  editor.api.save_scene_as('res://town.tscn', false);
  const saved = readFileSync(editor.onDisk('res://town.tscn'), 'utf8');
  expect(saved).toContain('occlusion_culling_enabled = true');
  expect(saved).not.toMatch(/compositor/i);
});
