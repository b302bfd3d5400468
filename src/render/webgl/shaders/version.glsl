// Starts every shader. They are written in GLSL ES 1.00, which these lines turn into 3.00 on WebGL2.
#if __VERSION__ >= 300
  #define texture2D texture
  #ifdef VERTEX_SHADER
    #define attribute in
    #define varying out
    // A sampler is lowp unless told otherwise, and mobile GPUs then round the floats that it reads.
    precision highp sampler2D;
    precision highp usampler2D;
  #else
    #define varying in
    #define gl_FragColor vectorium_frag_color
    out highp vec4 vectorium_frag_color;
  #endif
#endif
precision highp float;
