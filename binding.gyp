{
  'target_defaults': {
    'include_dirs': ['<!(node -p "require(\'node-addon-api\').include_dir")'],
    'defines': ['NDEBUG', '<!@(node deps/sources.mjs defines)', '<!@(node deps/sources.mjs napi-defines)'],
    'cflags!': ['-fno-omit-frame-pointer'],
    # Fused multiply-add would make results differ between processors.
    'cflags': ['-fPIC', '-fvisibility=hidden', '-ffp-contract=off', '-ffunction-sections', '-fdata-sections'],
    'cflags_cc': ['-fvisibility-inlines-hidden'],
    'xcode_settings': {
      'MACOSX_DEPLOYMENT_TARGET': '11.0',
      'CLANG_CXX_LANGUAGE_STANDARD': 'c++17',
      'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES',
      'OTHER_CFLAGS': ['-ffp-contract=off'],
    },
    'conditions': [['OS=="win"', {'defines': ['NOMINMAX', '_USE_MATH_DEFINES', '_CRT_SECURE_NO_WARNINGS']}]],
    'target_conditions': [
      # Put in front, and so merged last, because Node's own headers hold another zlib.h.
      ['1==1', {'include_dirs+': ['<!@(node deps/sources.mjs includes)']}],
      # These take much longer to compile with -O3. FreeType loads and renders a glyph a tenth sooner with it.
      ['_target_name in "a_harfbuzz brotli_encoder codecs ttfautohint woff2".split()', {'cflags!': ['-O3'], 'cflags': ['-O2']}],
      # A subset's time goes into compression, so this is made small. Where HarfBuzz sees the macro, its objects have
      # another layout than in the shaper.
      ['_target_name=="a_subsetter"', {'cflags!': ['-O3'], 'cflags': ['-Os', '-U__OPTIMIZE_SIZE__']}],
      # woff2 keeps its data in vectors, which throw when memory runs out.
      ['_target_name in "engine binding freetype_napi woff2".split()', {
        'cflags_cc!': ['-fno-exceptions'],
        'defines!': ['_HAS_EXCEPTIONS=0'],
        'xcode_settings': {'GCC_ENABLE_CPP_EXCEPTIONS': 'YES'},
        'msvs_settings': {'VCCLCompilerTool': {'ExceptionHandling': 1}},
      }],
      ['_target_name in "engine binding freetype_napi".split()', {
        'cflags': ['-fno-math-errno'],
        'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['/bigobj', '/utf-8']}},
      }, {
        'cflags': ['-w'],
        'xcode_settings': {'WARNING_CFLAGS': ['-w']},
        'msvs_settings': {'VCCLCompilerTool': {'WarningLevel': 0, 'AdditionalOptions': ['/bigobj', '/utf-8']}},
      }],
    ],
  },
  'targets': [
    {
      # make goes by the names' order, and this one file takes as long as all the rest.
      'target_name': 'a_harfbuzz',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs harfbuzz)'],
      'defines': ['<!@(node deps/sources.mjs harfbuzz-defines)'],
    },
    {
      'target_name': 'a_subsetter',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs subsetter)'],
      'defines': ['<!@(node deps/sources.mjs harfbuzz-defines)'],
    },
    {
      'target_name': 'freetype',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs freetype)'],
      'defines': ['FT2_BUILD_LIBRARY'],
    },
    {
      'target_name': 'codecs',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs codecs)'],
    },
    {
      'target_name': 'brotli_encoder',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs brotli-encoder)'],
      'cflags': ['-include', 'brotli-encoder.h'],
      'xcode_settings': {'OTHER_CFLAGS': ['-include', 'brotli-encoder.h']},
      'msvs_settings': {'VCCLCompilerTool': {'ForcedIncludeFiles': ['brotli-encoder.h']}},
    },
    {
      'target_name': 'woff2',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs woff2)'],
    },
    {
      'target_name': 'ttfautohint',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs ttfautohint)'],
      'include_dirs': ['deps/config/ttfautohint'],
      # Its scanner includes unistd.h, which Windows lacks, and uses nothing of it.
      'conditions': [['OS=="win"', {'defines': ['YY_NO_UNISTD_H']}]],
    },
    {
      # Our code is in libraries too, so that it compiles while HarfBuzz does.
      'target_name': 'engine',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs engine)'],
    },
    {
      'target_name': 'binding',
      'type': 'static_library',
      'sources': ['<!@(node deps/sources.mjs binding)'],
    },
    {
      'target_name': 'freetype_napi',
      'sources': ['native/binding/addon.cc'],
      'dependencies': [
        'a_harfbuzz', 'a_subsetter', 'binding', 'engine', 'ttfautohint', 'woff2', 'brotli_encoder', 'freetype', 'codecs',
      ],
      'conditions': [
        ['OS=="mac"', {
          'xcode_settings': {
            'DEAD_CODE_STRIPPING': 'YES',
            'OTHER_LDFLAGS': [
              '-Wl,-exported_symbol,_napi_register_module_v1',
              '-Wl,-exported_symbol,_node_api_module_get_api_version_v1',
            ],
          },
        }],
        ['OS!="mac" and OS!="win"', {
          'ldflags': ['-Wl,--gc-sections', '-Wl,--version-script=../deps/config/exports.map'],
        }],
      ],
    },
  ],
}
