import { SURFACE_MESH_NUMBERS, VAT_SURFACE_COLUMNS, VAT_SURFACE_MESH_NUMBERS } from '../layout.generated';
import { INFLUENCES } from '../mesh/merged';
import { SurfaceWriter } from '../mesh/surface';
import { Message } from '../message';
import { copy3 } from './frame';
import { Model } from './model';

/** The model at rest, as one rigid surface for each material. */
export function buildRestMesh(model: Model): Message {
  const mesh = model.mesh;
  const meshNumbers = mesh.meshNumbers.slice();
  let hasSeveralMeshes = false;
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (meshNumbers[vertex] !== 1) hasSeveralMeshes = true;
    copy3(mesh.tangents, vertex * 4, model.rest.tangents, vertex * 3);
    mesh.tangents[vertex * 4 + 3] *= model.findHandedness(vertex);
    mesh.weights.fill(0, vertex * INFLUENCES, (vertex + 1) * INFLUENCES)[vertex * INFLUENCES] = 1;
    // The writer reorders the vertices, and carries one number along with each.
    mesh.meshNumbers[vertex] = f32(vertex + 1);
  }
  mesh.positions.set(model.rest.positions);
  mesh.normals.set(model.rest.normals);
  mesh.binds.fill(0);

  const answer = new Message();
  const writer = new SurfaceWriter(mesh, answer, true);
  for (let surface = 0; surface < mesh.formats.length; surface++) {
    const at = answer.length;
    writer.append(0, surface);
    if (answer.length === at) continue;
    const columns = answer.floats(at + SURFACE_MESH_NUMBERS);
    const numbers = new Float32Array(hasSeveralMeshes ? columns.length : 0);
    for (let vertex = 0; vertex < numbers.length; vertex++) numbers[vertex] = meshNumbers[i32(columns[vertex]) - 1];
    answer.setFloats(at + VAT_SURFACE_MESH_NUMBERS, numbers);
    answer.setFloats(at + VAT_SURFACE_COLUMNS, columns);
  }
  return answer;
}
