// For your own shaders on a Gat crowd. Include this file, and call gat_skin() once in vertex():
//
//     #include "res://addons/gat/shaders/crowd.gdshaderinc"
//     void vertex() { gat_skin(); }
//
// Before the call VERTEX, NORMAL, TANGENT and BINORMAL are at rest, and after it they are posed.
// A crowd draws with a copy of the shader that has the skinning in the call's place. On any other node it does nothing.
void gat_skin() {}
