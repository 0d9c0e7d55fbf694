import {
  FILE_COMPANION,
  FILE_CONTENT,
  FILE_FORMAT,
  FORMAT_ABAQUS,
  FORMAT_GMSH,
  FORMAT_MEDIT,
  FORMAT_NASTRAN,
  FORMAT_OBJ,
  FORMAT_OFF,
  FORMAT_PLY,
  FORMAT_STL,
  FORMAT_TECPLOT,
  FORMAT_TETGEN,
  FORMAT_VTK,
  FORMAT_VTK_XML,
} from '../layout.generated';
import { Message } from '../message';
import { answerWith } from './answer';
import { FileMesh } from './file_mesh';
import { readAbaqus } from './formats/abaqus';
import { readGmsh } from './formats/gmsh';
import { readMedit } from './formats/medit';
import { readNastran } from './formats/nastran';
import { readObj } from './formats/obj';
import { readOff } from './formats/off';
import { readPly } from './formats/ply';
import { readStl } from './formats/stl';
import { readTecplot } from './formats/tecplot';
import { readTetgen } from './formats/tetgen';
import { readVtk } from './formats/vtk';
import { readVtkXml } from './formats/vtk_xml';
import { openSource } from './input/open';

export function readFile(request: Message): Message {
  const mesh = new FileMesh(openSource(request.bytes(FILE_CONTENT)));
  const format = request.int(FILE_FORMAT);
  if (format === FORMAT_OBJ) readObj(mesh);
  else if (format === FORMAT_PLY) readPly(mesh);
  else if (format === FORMAT_STL) readStl(mesh);
  else if (format === FORMAT_OFF) readOff(mesh);
  else if (format === FORMAT_VTK) readVtk(mesh);
  else if (format === FORMAT_VTK_XML) readVtkXml(mesh);
  else if (format === FORMAT_GMSH) readGmsh(mesh);
  else if (format === FORMAT_MEDIT) readMedit(mesh);
  else if (format === FORMAT_ABAQUS) readAbaqus(mesh);
  else if (format === FORMAT_NASTRAN) readNastran(mesh);
  else if (format === FORMAT_TECPLOT) readTecplot(mesh);
  else if (format === FORMAT_TETGEN)
    readTetgen(mesh, request.length > FILE_COMPANION ? openSource(request.bytes(FILE_COMPANION)) : null);
  else throw new Error('the request names an unknown format');
  return answerWith(mesh);
}
