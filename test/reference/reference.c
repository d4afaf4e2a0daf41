/* FreeType called from plain C: what the binding must equal, and the speed that it is measured against.
 * It reads one command a line from standard input, and answers some with a line of JSON in FreeType's own units. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_BBOX_H
#include FT_BITMAP_H
#include FT_GLYPH_H
#include FT_LCD_FILTER_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_STROKER_H
#include FT_SYNTHESIS_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { kMaxNumbers = 16, kMaxLine = 4096 };

static FT_Library library;
static FT_Face face;
/* The current command: its numbers, and what follows them. */
static long numbers[kMaxNumbers];
static unsigned count;
static char* text;

static void printOutline(const FT_Outline* outline) {
  printf("\"points\":[");
  for (int i = 0; i < outline->n_points; i++)
    printf("%s%ld,%ld", i ? "," : "", outline->points[i].x, outline->points[i].y);
  printf("],\"tags\":[");
  for (int i = 0; i < outline->n_points; i++) printf("%s%d", i ? "," : "", outline->tags[i] & 3);
  printf("],\"contours\":[");
  for (int i = 0; i < outline->n_contours; i++) printf("%s%d", i ? "," : "", outline->contours[i]);
  printf("]");
}

static void printBitmap(const FT_Bitmap* bitmap, long left, long top) {
  printf("\"bitmap\":{\"width\":%u,\"rows\":%u,\"pitch\":%d,\"mode\":%d,\"left\":%ld,\"top\":%ld,\"data\":\"",
         bitmap->width, bitmap->rows, bitmap->pitch, bitmap->pixel_mode, left, top);
  for (size_t i = 0; bitmap->buffer && i < (size_t)bitmap->pitch * bitmap->rows; i++) printf("%02x", bitmap->buffer[i]);
  printf("\"}");
}

static FT_Error printSlot(void) {
  const FT_GlyphSlotRec* slot = face->glyph;
  const FT_Glyph_Metrics* m = &slot->metrics;
  printf("{\"metrics\":[%ld,%ld,%ld,%ld,%ld,%ld,%ld,%ld],", m->width, m->height, m->horiBearingX, m->horiBearingY,
         m->horiAdvance, m->vertBearingX, m->vertBearingY, m->vertAdvance);
  printf("\"advance\":[%ld,%ld],\"linear\":[%ld,%ld],\"deltas\":[%ld,%ld],", slot->advance.x, slot->advance.y,
         slot->linearHoriAdvance, slot->linearVertAdvance, slot->lsb_delta, slot->rsb_delta);
  if (slot->format == FT_GLYPH_FORMAT_BITMAP) {
    printBitmap(&slot->bitmap, slot->bitmap_left, slot->bitmap_top);
  } else {
    printOutline(&slot->outline);
  }
  printf("}\n");
  return 0;
}

static FT_Error printSize(void) {
  const FT_Size_Metrics* m = &face->size->metrics;
  printf("[%d,%d,%ld,%ld,%ld,%ld,%ld,%ld]\n", m->x_ppem, m->y_ppem, m->x_scale, m->y_scale, m->ascender, m->descender,
         m->height, m->max_advance);
  return 0;
}

static FT_Error printFace(void) {
  printf("[%ld,%d,%d,%d,%d,%d,%d,%d,%d,%ld,%ld,%ld,%ld,%ld]\n", face->num_glyphs, face->units_per_EM, face->ascender,
         face->descender, face->height, face->max_advance_width, face->max_advance_height, face->underline_position,
         face->underline_thickness, face->bbox.xMin, face->bbox.yMin, face->bbox.xMax, face->bbox.yMax,
         face->face_flags);
  return 0;
}

static FT_Error printBoxes(void) {
  FT_BBox exact;
  FT_BBox control;
  FT_Outline* outline = &face->glyph->outline;
  const FT_Error error = FT_Outline_Get_BBox(outline, &exact);
  FT_Outline_Get_CBox(outline, &control);
  printf("[%ld,%ld,%ld,%ld,%ld,%ld,%ld,%ld,%d]\n", exact.xMin, exact.yMin, exact.xMax, exact.yMax, control.xMin,
         control.yMin, control.xMax, control.yMax, FT_Outline_Get_Orientation(outline));
  return error;
}

/* Radius, cap, join, miter limit, and 0 for both borders, 1 for the inside or 2 for the outside. */
static FT_Error printStroked(void) {
  FT_Stroker stroker = NULL;
  FT_Glyph glyph = NULL;
  FT_Error error = FT_Stroker_New(library, &stroker);
  if (!error) error = FT_Get_Glyph(face->glyph, &glyph);
  FT_Stroker_Set(stroker, numbers[0], (FT_Stroker_LineCap)numbers[1], (FT_Stroker_LineJoin)numbers[2], numbers[3]);
  if (!error)
    error =
        numbers[4] ? FT_Glyph_StrokeBorder(&glyph, stroker, numbers[4] == 1, 1) : FT_Glyph_Stroke(&glyph, stroker, 1);
  if (!error) {
    printf("{");
    printOutline(&((FT_OutlineGlyph)glyph)->outline);
    printf("}\n");
  }
  FT_Done_Glyph(glyph);
  FT_Stroker_Done(stroker);
  return error;
}

/* Mode, and the origin's x and y. */
static FT_Error printRenderedCopy(void) {
  FT_Glyph glyph = NULL;
  FT_Vector origin = {numbers[1], numbers[2]};
  FT_Error error = FT_Get_Glyph(face->glyph, &glyph);
  if (!error) error = FT_Glyph_To_Bitmap(&glyph, (FT_Render_Mode)numbers[0], &origin, 1);
  if (!error) {
    FT_BitmapGlyph rendered = (FT_BitmapGlyph)glyph;
    printf("{");
    printBitmap(&rendered->bitmap, rendered->left, rendered->top);
    printf("}\n");
  }
  FT_Done_Glyph(glyph);
  return error;
}

static FT_Error printKerning(void) {
  FT_Vector kerning;
  const FT_Error error = FT_Get_Kerning(face, numbers[0], numbers[1], numbers[2], &kerning);
  if (!error) printf("[%ld,%ld]\n", kerning.x, kerning.y);
  return error;
}

static FT_Error printAdvance(void) {
  FT_Fixed advance = 0;
  const FT_Error error = FT_Get_Advance(face, numbers[0], (FT_Int32)numbers[1], &advance);
  if (!error) printf("%ld\n", advance);
  return error;
}

static double microseconds(void) {
  struct timespec now;
  (void)timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

/* Load flags and milliseconds. Prints the microseconds a glyph of printable ASCII. */
static FT_Error printSpeed(void) {
  FT_UInt glyphs[95];
  for (unsigned i = 0; i < 95; i++) glyphs[i] = FT_Get_Char_Index(face, 32 + i);
  const double start = microseconds();
  double loads = 0;
  do {
    for (unsigned i = 0; i < 95; i++) {
      const FT_Error error = FT_Load_Glyph(face, glyphs[i], (FT_Int32)numbers[0]);
      if (error) return error;
    }
    loads += 95;
  } while (microseconds() - start < (double)numbers[1] * 1e3);
  printf("%f\n", (microseconds() - start) / loads);
  return 0;
}

static FT_Error setProperty(void) {
  char* name = strchr(text, ' ');
  /* On a little-endian machine this serves the properties of one byte too. */
  const FT_Int value = (FT_Int)numbers[0];
  if (!name) return FT_Err_Invalid_Argument;
  *name++ = 0;
  return FT_Property_Set(library, text, name, &value);
}

/* From memory, as in the binding. Through FreeType's portable file stream each glyph would cost several system calls.
 */
static FT_Error openFont(void) {
  static FT_Byte bytes[1 << 25];
  FILE* file = fopen(text, "rb");
  if (!file) return FT_Err_Cannot_Open_Resource;
  FT_Done_Face(face);
  const size_t length = fread(bytes, 1, sizeof bytes, file);
  (void)fclose(file);
  return FT_New_Memory_Face(library, bytes, (FT_Long)length, numbers[0], &face);
}

static int is(const char* command, const char* name) { return strcmp(command, name) == 0; }

static FT_Error run(const char* command) {
  FT_Size_RequestRec request = {(FT_Size_Request_Type)(numbers[0] & 7), numbers[1], numbers[2], numbers[3], numbers[4]};
  FT_Matrix matrix = {numbers[0], numbers[1], numbers[2], numbers[3]};
  FT_Vector vectors[3] = {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}, {numbers[4], numbers[5]}};
  if (is(command, "open")) return openFont();
  if (is(command, "property")) return setProperty();
  if (is(command, "lcd-geometry")) return FT_Library_SetLcdGeometry(library, vectors);
  if (!face) return FT_Err_Invalid_Face_Handle;

  if (is(command, "attach")) return FT_Attach_File(face, text);
  if (is(command, "request-size")) return FT_Request_Size(face, &request);
  if (is(command, "char-size")) return FT_Set_Char_Size(face, numbers[0], numbers[1], numbers[2], numbers[2]);
  if (is(command, "select-size")) return FT_Select_Size(face, (FT_Int)numbers[0]);
  if (is(command, "design")) return FT_Set_Var_Design_Coordinates(face, count, numbers);
  if (is(command, "blend")) return FT_Set_Var_Blend_Coordinates(face, count, numbers);
  if (is(command, "load")) return FT_Load_Glyph(face, numbers[0], (FT_Int32)numbers[1]);
  if (is(command, "load-char")) return FT_Load_Char(face, numbers[0], (FT_Int32)numbers[1]);
  if (is(command, "render")) return FT_Render_Glyph(face->glyph, (FT_Render_Mode)numbers[0]);
  if (is(command, "embolden")) return FT_Outline_EmboldenXY(&face->glyph->outline, numbers[0], numbers[1]);
  if (is(command, "slot")) return printSlot();
  if (is(command, "size")) return printSize();
  if (is(command, "face")) return printFace();
  if (is(command, "boxes")) return printBoxes();
  if (is(command, "stroke")) return printStroked();
  if (is(command, "render-copy")) return printRenderedCopy();
  if (is(command, "kerning")) return printKerning();
  if (is(command, "advance")) return printAdvance();
  if (is(command, "speed")) return printSpeed();

  if (is(command, "transform")) {
    FT_Set_Transform(face, &matrix, &vectors[2]);
  } else if (is(command, "outline-transform")) {
    FT_Outline_Transform(&face->glyph->outline, &matrix);
    FT_Outline_Translate(&face->glyph->outline, numbers[4], numbers[5]);
  } else if (is(command, "reverse")) {
    FT_Outline_Reverse(&face->glyph->outline);
  } else if (is(command, "slot-embolden")) {
    FT_GlyphSlot_Embolden(face->glyph);
  } else if (is(command, "slot-oblique")) {
    FT_GlyphSlot_Oblique(face->glyph);
  } else {
    return FT_Err_Unimplemented_Feature;
  }
  return 0;
}

int main(void) {
  char line[kMaxLine];
  if (FT_Init_FreeType(&library)) return 1;
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\n")] = 0;
    text = line + strcspn(line, " ");
    if (*text) *text++ = 0;
    for (count = 0; count < kMaxNumbers; count++) {
      char* end = NULL;
      numbers[count] = strtol(text, &end, 10);
      if (end == text) break;
      text = end + strspn(end, " ");
    }
    const FT_Error error = run(line);
    if (error) {
      (void)fprintf(stderr, "%s: error %d\n", line, error);
      return 1;
    }
  }
  return FT_Done_FreeType(library);
}
