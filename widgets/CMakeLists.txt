hopscope_layer(hopscope_widgets widgets FOLDERS widgets/base widgets/controls widgets/network
    USES Hopscope::core Qt6::Widgets PRIVATE Qt6::Svg)
target_precompile_headers(hopscope_widgets PRIVATE <QtWidgets>)

# A target apart, so that only these files pay for qcustomplot.h.
hopscope_sources(files widgets/plots)
add_library(hopscope_plots STATIC ${files})
target_link_libraries(hopscope_plots PUBLIC hopscope_widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport)
target_precompile_headers(hopscope_plots PRIVATE <qcustomplot.h>)

set_target_properties(hopscope_widgets hopscope_plots PROPERTIES AUTOMOC ON)
