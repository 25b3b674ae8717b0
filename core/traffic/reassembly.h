#pragma once

#include "core/traffic/forwarding.h"
#include "core/traffic/simulation.h"

#include <map>

namespace hopscope {

/// Cuts the bundles that no route can carry whole into equal pieces, and tells which piece settles a bundle's fate.
class Reassembly {
public:
    /// Unless the options fragment, each bundle is its one piece. Throws InputError where there would be too many.
    Reassembly(const ContactIndex& index, const Load& load, const SimulationOptions& options, Forwarding& forwarding,
               Progress& progress);

    std::int64_t pieces(StreamId stream) const { return cuts_[stream].pieces; }
    Bytes pieceSize(StreamId stream) const { return cuts_[stream].size; }

    void open(StreamId stream, Time made) {
        if (pieces(stream) > 1) {
            missing_[{stream, made}] = pieces(stream);
        }
    }
    /// A piece has arrived. Says whether it was the last.
    bool completes(StreamId stream, Time made) { return pieces(stream) == 1 || takeOne({stream, made}); }
    /// A piece will never arrive. Says whether it is the first of its bundle.
    bool spoils(StreamId stream, Time made) { return pieces(stream) == 1 || missing_.erase({stream, made}) > 0; }

private:
    struct Cut {
        std::int64_t pieces = 1;
        Bytes size;
    };

    bool takeOne(std::pair<StreamId, Time> bundle);

    IdVector<StreamId, Cut> cuts_;
    std::map<std::pair<StreamId, Time>, std::int64_t> missing_;
};

} // namespace hopscope
