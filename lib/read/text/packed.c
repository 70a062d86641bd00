/* Recognising files that must be unpacked or exported before they can be read. */
#include "read/text/decoder.h"

typedef struct {
    size_t offset;
    const char *magic;
    const char *kind;
    const char *advice; /* for a compressor, the command that undoes it */
} signature;

static bool matches(const signature *known, bm_span start)
{
    const size_t length = strlen(known->magic);
    return start.length >= known->offset + length &&
           memcmp(start.text + known->offset, known->magic, length) == 0;
}

blockmod_status bm_refuse_packed(bm_span start, const char *name)
{
    static const signature compressors[] = {
        {0, "\x1F\x8B", "gzip", "zcat"},
        {0, "\x1F\x9D", "compress", "zcat"},
        {4, "1AY&SY", "bzip2", "bzcat"},
        {0, "\xFD\x37zXZ", "xz", "xzcat"},
        {0, "\x28\xB5\x2F\xFD", "zstd", "zstdcat"},
        {0, "\x04\x22\x4D\x18", "lz4", "lz4cat"},
    };
    static const signature others[] = {
        {0, "PK\x03\x04", "a compressed zip archive or a spreadsheet (xlsx, ods)",
         "unzip it, or save the sheet as CSV"},
        {0, "\xD0\xCF\x11\xE0", "an Excel spreadsheet (xls)", "save the sheet as CSV"},
        {0, "7z\xBC\xAF\x27\x1C", "a compressed 7z archive", "unpack it"},
        {0, "\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"},
        {0, "MATLAB 5.0 MAT", "a MATLAB file", "export it as CSV or Matrix Market"},
        {0, "version https://git-lfs", "a Git LFS pointer", "fetch the data with git lfs pull"},
    };
    static const signature tar = {257, "ustar", "a tar archive", "unpack it with tar -xf"};
    for (size_t i = 0; i < sizeof compressors / sizeof *compressors; i++) {
        if (matches(&compressors[i], start)) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "the file is compressed with %s: unpack it, or pipe it in, as in "
                           "`%s %.300s | blockmod fit -`",
                           compressors[i].kind, compressors[i].advice, name);
        }
    }
    const signature *found = bm_span_has(start, '\0') && matches(&tar, start) ? &tar : NULL;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        found = matches(&others[i], start) ? &others[i] : found;
    }
    if (found != NULL) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the file is %s: %s", found->kind, found->advice);
    }
    return BLOCKMOD_OK;
}
