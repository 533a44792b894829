target_sources(polarc_runtime PRIVATE
  SuccessiveCancellation.cpp
  rescue/ReferenceList.cpp
  rescue/ReferenceRescuer.cpp
  rescue/RescuePlan.cpp)
