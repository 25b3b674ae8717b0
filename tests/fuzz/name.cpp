const char* fuzzedReader() {
    return HOPSCOPE_READER;
}
